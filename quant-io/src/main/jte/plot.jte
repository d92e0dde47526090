@import java.util.Map
@import org.quantlims.io.internal.write.words.Visible
@param Plot plot
!{String frame = plot.left() + " " + plot.top() + " " + plot.innerWidth() + " " + plot.innerHeight();}
<figure class="${plot.width == Plot.HALF ? "half" : "wide"}">
<h3>${Visible.of(plot.title)}</h3>
<svg viewBox="0 0 ${plot.width} ${plot.height}" role="img" aria-label="${Visible.of(plot.title)}">
<svg x="${plot.left()}" y="${plot.top()}" width="${plot.innerWidth()}" height="${plot.innerHeight()}" viewBox="${frame}">
@for(Map.Entry<PlotStyle, StringBuilder> path : plot.paths.entrySet())
<path class="${path.getKey().cssClass()}" d="${path.getValue().toString()}"/>
@endfor
</svg>
<rect x="${plot.left()}" y="${plot.top()}" width="${plot.innerWidth()}" height="${plot.innerHeight()}"/>
@for(Plot.Label label : plot.labels)
<text x="${label.x()}" y="${label.y()}" text-anchor="${label.anchor()}">${Visible.of(label.text())}</text>
@endfor
<text class="axis" x="${plot.left() + plot.innerWidth() / 2}" y="${plot.height - 6}">${Visible.of(plot.x.title())}</text>
@if(!plot.y.title().isEmpty())
<text class="axis" transform="translate(12 ${plot.top() + plot.innerHeight() / 2}) rotate(-90)">${Visible.of(plot.y.title())}</text>
@endif
</svg>
<figcaption>
@for(Map.Entry<PlotStyle, String> entry : plot.key.entrySet())
<span><svg viewBox="0 0 24 14" aria-hidden="true"><path class="${entry.getKey().cssClass()}" d="${entry.getKey().sample()}"/></svg>${entry.getValue()}</span>
@endfor
</figcaption>
</figure>
