package org.quantlims.io.internal.write.pdf;

import java.io.IOException;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.pdfbox.pdmodel.PDPageContentStream;

/** Traces the SVG path data that the report's plots use: moves, lines, and level half circles. */
final class SvgPath {
    private static final Pattern COMMAND = Pattern.compile("([a-zA-Z])([^a-zA-Z]*)");
    private static final Pattern NUMBER = Pattern.compile("-?[\\d.]+");

    /** The distance of a Bézier curve's handles that makes it a quarter of a unit circle. */
    private static final float HANDLE = 0.5523f;

    private final PDPageContentStream stream;
    private float x;
    private float y;

    private SvgPath(PDPageContentStream stream) {
        this.stream = stream;
    }

    static void trace(String data, PDPageContentStream stream) throws IOException {
        SvgPath path = new SvgPath(stream);
        for (Matcher command = COMMAND.matcher(data); command.find(); ) {
            path.follow(
                    command.group(1).charAt(0),
                    NUMBER.matcher(command.group(2))
                            .results()
                            .map(MatchResult::group)
                            .map(Float::valueOf)
                            .toArray(Float[]::new));
        }
    }

    private void follow(char command, Float[] numbers) throws IOException {
        switch (command) {
            case 'M', 'm', 'L', 'l' -> points(command, numbers);
            case 'h' -> points('l', numbers[0], 0f);
            case 'v' -> points('l', 0f, numbers[0]);
            case 'a' -> halfCircle(numbers[5] / 2);
            case 'z' -> stream.closePath();
            default -> throw new IllegalArgumentException("A plot has the path command " + command);
        }
    }

    private void points(char command, Float... numbers) throws IOException {
        boolean relative = Character.isLowerCase(command);
        for (int i = 0; i < numbers.length; i += 2) {
            x = numbers[i] + (relative ? x : 0);
            y = numbers[i + 1] + (relative ? y : 0);
            if (i == 0 && Character.toLowerCase(command) == 'm') {
                stream.moveTo(x, y);
            } else {
                stream.lineTo(x, y);
            }
        }
    }

    /** The radius is negative for the way back. */
    private void halfCircle(float radius) throws IOException {
        float handle = HANDLE * radius;
        float middle = x + radius;
        float end = middle + radius;
        stream.curveTo(x, y + handle, middle - handle, y + radius, middle, y + radius);
        stream.curveTo(middle + handle, y + radius, end, y + handle, end, y);
        x = end;
    }
}
