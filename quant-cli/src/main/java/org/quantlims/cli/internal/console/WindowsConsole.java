package org.quantlims.cli.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A console window of Windows, which shows bytes in its code page. Text is written in that code page for as long as it fits.
 * The Russian page 866 has no ±, and the Western ones have no Russian. At such a character the window is switched to UTF-8
 * until Quant ends.
 */
public final class WindowsConsole {
    private static final int UTF_8_PAGE = 65_001;
    /** For a window that cannot be switched: signs whose loss would change what a result says. */
    private static final Map<String, String> STAND_INS =
            Map.of("±", "+/-", "µ", "u", "μ", "u", "≤", "<=", "≥", ">=", "−", "-", "×", "x", "²", "^2");

    private final Charset own;
    private final int ownNumber;
    private final IntPredicate switchTo;
    private Charset current;
    private boolean maySwitch = true;

    /** Takes the window's code page, such as cp866, and a way to set another by its number, which returns whether it did. */
    WindowsConsole(String codePage, IntPredicate switchTo) {
        this.own = Charset.forName(codePage);
        this.ownNumber = Integer.parseInt(codePage.substring(2));
        this.current = own;
        this.switchTo = switchTo;
    }

    /** Returns the window that this process writes to; null if there is none, or if it shows UTF-8 already. */
    public static @Nullable WindowsConsole find() {
        if (File.separatorChar == '/') {
            return null;
        }
        String page = codePage("stdout", System.getProperties());
        page = page == null ? codePage("stderr", System.getProperties()) : page;
        if (page == null) {
            return null;
        }
        WindowsConsole window = new WindowsConsole(page, WindowsConsole::chcp);
        Runtime.getRuntime().addShutdownHook(new Thread(window::restore, "code-page"));
        return window;
    }

    /** Returns the code page of "stdout" or "stderr"; null if that is redirected, or needs no conversion. */
    static @Nullable String codePage(String stream, Properties system) {
        // Java 17 names a code page only for a console.
        // Later ones name one for a file too, but with a capital, as in "Cp1252" or "MS932".
        String name = system.getProperty("sun." + stream + ".encoding", system.getProperty(stream + ".encoding", ""));
        return name.matches("(cp|ms)\\d+") && Charset.isSupported(name) ? name : null;
    }

    /** Returns a stream that takes UTF-8 for "stdout" or "stderr". One that is redirected gets the bytes as they are. */
    public OutputStream adapt(String stream, OutputStream raw) {
        return codePage(stream, System.getProperties()) == null ? raw : new Converter(raw);
    }

    /** Returns whether text that was typed unseen may differ from what the keys said. Older windows give NUL for a letter of UTF-8. */
    public static boolean mayHaveLostLetters(String typed, Charset page) {
        return File.separatorChar != '/'
                && (typed.contains("\0") || typed.contains("\uFFFD") || (typed.contains("?") && !page.equals(UTF_8)));
    }

    private synchronized void show(String text, OutputStream raw) throws IOException {
        String shown = text;
        if (!current.newEncoder().canEncode(text)) {
            if (maySwitch && switchTo.test(UTF_8_PAGE)) {
                current = UTF_8;
            } else {
                for (Map.Entry<String, String> sign : STAND_INS.entrySet()) {
                    if (!current.newEncoder().canEncode(sign.getKey())) {
                        shown = shown.replace(sign.getKey(), sign.getValue());
                    }
                }
            }
            maySwitch = false;
        }
        raw.write(shown.getBytes(current));
    }

    /** Gives the window its own code page back, since it outlasts this process. */
    synchronized void restore() {
        maySwitch = false;
        if (!current.equals(own) && switchTo.test(ownNumber)) {
            current = own;
        }
    }

    private static boolean chcp(int page) {
        Path program = Path.of(System.getenv().getOrDefault("SystemRoot", "C:\\Windows"), "System32", "chcp.com");
        ProcessBuilder command = new ProcessBuilder(program.toString(), String.valueOf(page))
                // A child shares this window only if it inherits one of the streams.
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                // chcp would swallow the input that is meant for Quant.
                .redirectInput(new File("NUL"))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        try {
            return command.start().onExit().join().exitValue() == 0;
        } catch (IOException e) {
            return false;
        }
    }

    /** Turns UTF-8 into text for the window. A character may come in two writes. */
    final class Converter extends OutputStream {
        private final OutputStream raw;
        private final CharsetDecoder decoder = UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
        private ByteBuffer rest = ByteBuffer.allocate(0);

        Converter(OutputStream raw) {
            this.raw = raw;
        }

        @Override
        public void write(int one) throws IOException {
            write(new byte[] {(byte) one}, 0, 1);
        }

        @Override
        public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
            rest = ByteBuffer.allocate(rest.remaining() + length)
                    .put(rest)
                    .put(bytes, offset, length)
                    .flip();
            CharBuffer text = CharBuffer.allocate(rest.remaining());
            decoder.decode(rest, text, false);
            show(text.flip().toString(), raw);
        }
    }
}
