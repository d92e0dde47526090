import com.sun.nio.file.ExtendedOpenOption;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Plays the other programs on a Windows PC. It reads lines of "VERB FILE", and answers each with "done". */
public final class Holder {
    private static final Map<String, Set<OpenOption>> WAYS = Map.of(
            "exclusive",
            Set.of(
                    StandardOpenOption.WRITE,
                    ExtendedOpenOption.NOSHARE_READ,
                    ExtendedOpenOption.NOSHARE_WRITE,
                    ExtendedOpenOption.NOSHARE_DELETE),
            "writing",
            Set.of(StandardOpenOption.WRITE),
            "excel",
            Set.of(StandardOpenOption.WRITE, ExtendedOpenOption.NOSHARE_WRITE, ExtendedOpenOption.NOSHARE_DELETE),
            "viewer",
            Set.of(StandardOpenOption.READ, ExtendedOpenOption.NOSHARE_DELETE));

    public static void main(String[] args) throws IOException {
        Map<Path, FileChannel> held = new HashMap<>();
        for (String line = nextLine(); !line.isEmpty(); line = nextLine()) {
            String[] words = line.split(" ", 2);
            Path file = Path.of(words[1]);
            switch (words[0]) {
                case "hidden", "readonly" -> Files.setAttribute(file, "dos:" + words[0], true);
                case "close" -> held.remove(file).close();
                default -> held.put(file, FileChannel.open(file, WAYS.get(words[0])));
            }
            System.out.print("done\n");
            System.out.flush();
        }
    }

    /** A Reader would ask how many bytes wait, which Wine cannot say of a Linux pipe. */
    private static String nextLine() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = System.in.read(); next >= 0 && next != '\n'; next = System.in.read()) {
            line.append((char) next);
        }
        return line.toString();
    }
}
