package org.quantlims.api.source;

import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a file's bytes become text: by its byte-order mark, else UTF-16 by its zero bytes, else UTF-8 if it is valid,
 * else a Windows code page.
 *
 * <p>A statistical detector needs more prose than a peak table has. Two code pages are told apart by shape instead:
 * a Cyrillic word is a run of high bytes, while an accented Latin letter stands among ASCII ones.
 */
record Encoding(Charset charset, int markLength, boolean guessed) {
    private static final int SNIFFED_BYTES = 4096;
    private static final int STRAY_MARK_BYTES = 256;

    /** A byte-order mark that a script took for text: as it is, read in a Windows code page, or as R spells those. */
    private static final Pattern STRAY_MARKS =
            Pattern.compile("(\"?)(?:\uFEFF|ï»¿|п»ї|ï\\.\\.|п\\.ї|X\\.U\\.FEFF\\.|<U\\+FEFF>)+");

    static Encoding of(byte[] bytes) {
        if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
            return new Encoding(StandardCharsets.UTF_8, 3, false);
        }
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return new Encoding(Charset.forName("UTF-32LE"), 4, false);
        }
        if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return new Encoding(Charset.forName("UTF-32BE"), 4, false);
        }
        if (startsWith(bytes, 0xFF, 0xFE)) {
            return new Encoding(StandardCharsets.UTF_16LE, 2, false);
        }
        if (startsWith(bytes, 0xFE, 0xFF)) {
            return new Encoding(StandardCharsets.UTF_16BE, 2, false);
        }
        int[] zeros = new int[2];
        int sniffed = Math.min(bytes.length, SNIFFED_BYTES);
        for (int i = 0; i < sniffed; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > sniffed / 16 + 10 * Math.min(zeros[0], zeros[1])) {
            return new Encoding(zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE, 0, false);
        }
        if (isUtf8(bytes)) {
            return new Encoding(StandardCharsets.UTF_8, 0, false);
        }
        return new Encoding(Charset.forName(looksCyrillic(bytes) ? "windows-1251" : "windows-1252"), 0, true);
    }

    Encoding withCodePage(Charset codePage) {
        return guessed ? new Encoding(codePage, 0, false) : this;
    }

    Reader reader(byte[] bytes) {
        Start start = start(bytes);
        return new InputStreamReader(
                new SequenceInputStream(
                        new ByteArrayInputStream(start.quote.getBytes(charset)),
                        new ByteArrayInputStream(bytes, start.offset, bytes.length - start.offset)),
                charset.newDecoder());
    }

    /** Where the text starts after any marks, and the first cell's opening quote if it stood before them. */
    private record Start(String quote, int offset) {}

    private Start start(byte[] bytes) {
        Matcher marks = STRAY_MARKS.matcher(
                new String(bytes, markLength, Math.min(bytes.length - markLength, STRAY_MARK_BYTES), charset));
        return marks.lookingAt()
                ? new Start(marks.group(1), markLength + marks.group().getBytes(charset).length)
                : new Start("", markLength);
    }

    String decodeStart(byte[] bytes, int length) {
        Start start = start(bytes);
        String text =
                start.quote + new String(bytes, start.offset, Math.min(bytes.length - start.offset, length), charset);
        int zero = text.indexOf('\0');
        return zero >= 0 && zero < SNIFFED_BYTES ? "" : text;
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != mark[i]) {
                return false;
            }
        }
        return true;
    }

    /** A text that is cut inside its last character counts too, if an earlier one shows UTF-8; reading it fails. */
    private static boolean isUtf8(byte[] bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(8192);
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), false);
        } while (result.isOverflow());
        if (result.isError() || !in.hasRemaining()) {
            return !result.isError();
        }
        for (int i = 0; i < in.position(); i++) {
            if (bytes[i] < 0) {
                return true;
            }
        }
        return false;
    }

    private static boolean looksCyrillic(byte[] bytes) {
        long besideHigh = 0;
        long besideLatin = 0;
        for (int i = 1; i < bytes.length; i++) {
            int before = bytes[i - 1] & 0xFF;
            int here = bytes[i] & 0xFF;
            int low = Math.min(before, here);
            if (low >= 0xC0) {
                besideHigh++;
            } else if (Math.max(before, here) >= 0xC0 && low < 0x80 && Character.isLetter(low)) {
                besideLatin++;
            }
        }
        return besideHigh > besideLatin;
    }
}
