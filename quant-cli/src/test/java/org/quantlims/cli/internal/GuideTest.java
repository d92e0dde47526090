package org.quantlims.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The analyst's guide names what the screens show, and the README leads to every page. */
class GuideTest {
    private static final Pattern BOLD = Pattern.compile("\\*\\*([^*]+)\\*\\*");

    @ParameterizedTest
    @CsvSource({"workbench.md, en", "workbench.ru.md, ru"})
    void everyLabelInBoldIsAWordOfTheProduct(String page, String language) throws IOException {
        List<String> known = new ArrayList<>(List.of("Quant", "Русский"));
        for (String module : List.of("plugin-api", "web")) {
            known.addAll(words(module, language));
        }

        // A whole sentence or clause in bold is emphasis.
        assertThat(BOLD.matcher(Files.readString(Cli.ROOT.resolve("docs").resolve(page)))
                        .results()
                        .map(bold -> bold.group(1).replaceAll("\\s+", " ").replaceAll("\\d+$", "{0}"))
                        .filter(bold -> !bold.endsWith(".") && bold.length() < 40))
                .isNotEmpty()
                .allSatisfy(label -> assertThat(known.contains(label)).as(label).isTrue());
    }

    @Test
    void theGuidesExportHasItsTwoCauses(@TempDir Path folder) throws IOException {
        Path sheet = Files.writeString(folder.resolve("samples.csv"), """
                injection,role,conc
                Blank,blank,
                Cal 1,standard,2
                Cal 2,standard,5
                Cal 3,standard,10
                Cal 4,standard,25
                Cal 5,standard,50
                Cal 6,standard,100
                Cal 7,standard,250
                QC low,qc,6
                QC high,qc,200
                """);

        Cli run = Cli.run(
                "run",
                Cli.EXAMPLES.resolve("steroids-export.txt"),
                "--samples",
                sheet,
                "--set",
                "calibration.weight=1/x");

        assertThat(run.out().lines().filter(line -> line.startsWith("Failure: ") || line.startsWith("Warning: ")))
                .satisfiesExactly(
                        first -> assertThat(first).contains("Internal standard lost"),
                        second -> assertThat(second).contains("A standard is off its curve"));
    }

    @Test
    void theReadmeLinksToEveryPage() throws IOException {
        String readme = Files.readString(Cli.ROOT.resolve("README.md"));

        assertThat(Manual.pages())
                .filteredOn(page -> page.getParent().endsWith("docs"))
                .isNotEmpty()
                .allSatisfy(page -> assertThat(readme).contains("(docs/" + page.getFileName() + ")"));
    }

    private static List<String> words(String module, String language) throws IOException {
        List<String> all = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Cli.ROOT.resolve("quant-" + module + "/src/main/resources"))) {
            for (Path file : files.filter(any -> any.toString().endsWith("_" + language + ".properties"))
                    .toList()) {
                Properties words = new Properties();
                words.load(new StringReader(Files.readString(file)));
                words.stringPropertyNames().forEach(key -> all.add(words.getProperty(key)));
            }
        }
        return all;
    }
}
