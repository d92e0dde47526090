<%-- The text is 680 px wide, on screen as on A4. --%>
<style>
$unsafe{Html.figuresCss()}
@raw
body { margin: 0; }
header { border-bottom: 2px solid var(--ink); padding-bottom: 6px; }
header p { margin: 2px 0 0; color: var(--soft); font-size: 13px; }
h1 { margin: 0; font-size: 22px; line-height: 1.2; }
h2 { display: flex; justify-content: space-between; align-items: baseline; gap: 2px 16px; flex-wrap: wrap; margin: 20px 0 6px; font-size: 15px; color: var(--accent); }
h2, h3 { break-after: avoid; break-inside: avoid; }
main > .part > h3 { margin: 20px 0 6px; font-size: 15px; color: var(--accent); }
code { font: 10px "Consolas", "Liberation Mono", monospace; }
.working > h2, #origin > h2 { margin-top: 26px; padding-top: 8px; border-top: 2px solid var(--ink); }
.outcome { color: var(--ink); }
.working > .caution, .working > .flag { break-after: avoid; }

.verdict { display: flex; align-items: center; gap: 14px; margin: 12px 0; padding: 6px 14px; border: 1px solid var(--tone); border-radius: 4px; background: var(--wash); }
.verdict strong { font-size: 14px; }
.badge { flex: none; padding: 1px 8px; border: 1.5px solid var(--tone); border-radius: 3px; color: var(--tone); background: #fff; font-size: 11px; font-weight: 700; text-transform: uppercase; white-space: nowrap; }
.badge.failed { color: #fff; background: var(--tone); }
.verdict .badge { font-size: 14px; }
.outcome .badge { margin-left: 6px; }
.flag { margin: 5px 0; padding: 3px 8px; border-left: 4px solid var(--tone); background: var(--wash); break-inside: avoid; }
a.flag { display: inline-block; margin: 0 4px 0 0; }
.causes { break-inside: auto; }
.causes h3 { display: flex; align-items: baseline; gap: 8px; margin: 2px 0; }
.causes h3 strong { color: var(--tone); font-size: 13px; }
.causes h3 span { margin-left: auto; color: var(--tone); font-size: 10.5px; }
.causes p { break-inside: avoid; }
.causes code, summary code, .checks code { color: var(--soft); font-size: 8.5px; }
.index { margin-bottom: 12px; }
details ul { margin: 2px 0 4px; padding-left: 26px; color: var(--soft); font-size: 10.5px; }
.working > details { margin-top: 8px; }
.checks { table-layout: fixed; font-size: 10.5px; }
.checks td { padding-inline: 0; }

#results td, #results th { padding: 3px 5px; }
#results tr:not(.muted) td:nth-child(3) { font-size: 12px; font-weight: 700; }

#grid table { font-size: 8.5px; line-height: 1.2; }
#grid td, #grid th { padding: 1px 3px; }
#grid th.n { max-height: 130px; writing-mode: sideways-lr; text-align: left; vertical-align: bottom; }
#grid table { width: auto; }
#grid td:first-child { white-space: nowrap; }
#grid td.long { white-space: normal; }
#print-details { margin: 30px 6px 0 0; }
#details > h2 { padding-top: 8px; border-top: 2px solid var(--ink); font-size: 18px; }

.method { display: grid; grid-template-columns: repeat(auto-fill, minmax(215px, 1fr)); gap: 0 12px; margin: 0 0 8px; padding: 0; list-style: none; font-size: 10.5px; }
.method span { color: var(--soft); }
.method .across { grid-column: 1 / -1; }
.sign { display: grid; grid-template-columns: 90px 3fr 2fr 1.4fr; gap: 14px; margin-top: 34px; }
.sign strong { margin-top: -16px; }
.sign span { border-top: 1px solid var(--ink); color: var(--soft); font-size: 9.5px; text-align: center; }

nav { display: flex; flex-wrap: wrap; gap: 2px 14px; margin-top: 14px; font-size: 11px; }
a { color: var(--accent); }
@media screen {
  html { background: #e9ecef; }
  body { max-width: 744px; margin: 0 auto; padding: 28px min(32px, 4vw) 40px; }
  #details .working { content-visibility: auto; contain-intrinsic-size: auto 1400px; }
  .later { content-visibility: auto; contain-intrinsic-size: auto 12000px; }
}
@media screen and (min-width: 1000px) { body { zoom: 1.25; margin: 20px auto; box-shadow: 0 1px 6px #0003; } }
@media print { .causes details:not([open]), .working > details:not([open]), nav, #print-details, label, #print-details:not(:checked) ~ #details { display: none; }
  #details { break-before: page; } }
@page {
  size: A4;
  margin: 15mm 14.5mm 17mm;
  @bottom-left { content: var(--footer); font: 9px Arial, sans-serif; color: #535d6a; }
  @bottom-right { content: counter(page) " / " counter(pages); font: 9px Arial, sans-serif; color: #535d6a; }
}
@endraw
</style>
