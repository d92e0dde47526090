package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;

/** Simulated exports, whose amounts come from a line that is fitted here by the textbook's weighted sums. */
class VendorMatchTest {
    private static final double[] LEVELS = {1, 2.5, 5, 10, 25, 50, 100, 250};

    /** How the simulated data system works. */
    private record Vendor(
            int power, String standard, Set<Integer> leftOut, boolean nominal, boolean multiplies, double scatter) {}

    private static Batch export(Vendor vendor) {
        Random random = new Random(7);
        int n = LEVELS.length + 12;
        double[] area = new double[n];
        Map<String, double[]> others = Map.of("x-d4", new double[n], "surrogate", new double[n]);
        double[] y = new double[n];
        for (int i = 0; i < n; i++) {
            area[i] = Math.rint(1e4
                    * (i < LEVELS.length ? LEVELS[i] : 3 + 15 * (i - LEVELS.length))
                    * (1 + 0.05 * random.nextGaussian()));
            others.get("x-d4")[i] = Math.rint(1e5 * (1 + 0.1 * random.nextGaussian()));
            others.get("surrogate")[i] = Math.rint(1e5 * (1 + 0.1 * random.nextGaussian()));
            y[i] = area[i] / (vendor.standard.isEmpty() ? 1 : others.get(vendor.standard)[i]);
        }
        double[] line = line(y, vendor);
        Batch.Builder batch = Batch.builder();
        for (int i = 0; i < n; i++) {
            boolean standard = i < LEVELS.length;
            double multiplier = standard ? 1 : 1 + i % 3;
            double amount = (y[i] - line[0])
                    / line[1]
                    * (vendor.multiplies ? multiplier : 1)
                    * (1 + vendor.scatter * random.nextGaussian());
            Peak.Builder peak = Peak.builder("f", i + 1)
                    .injection("i" + i)
                    .sample("s" + i)
                    .role(standard ? Role.STANDARD : Role.UNKNOWN)
                    .set(Column.MULTIPLIER, multiplier);
            for (String other : List.of("x-d4", "surrogate")) {
                batch.add(peak.analyte(other)
                        .isInternalStandard(true)
                        .area(others.get(other)[i])
                        .build());
            }
            batch.add(peak.analyte("x")
                    .isInternalStandard(false)
                    .area(area[i])
                    .conc((standard && vendor.nominal) ? LEVELS[i] : null)
                    .set(Column.VENDOR_CONC, Math.rint(amount * 1e4) / 1e4)
                    .set(Column.VENDOR_ACCURACY, standard ? Math.rint(1000 * amount / LEVELS[i]) / 10 : null)
                    .build());
        }
        return batch.build();
    }

    private static double[] line(double[] y, Vendor vendor) {
        double[] sums = new double[5];
        for (int i = 0; i < LEVELS.length; i++) {
            double x = LEVELS[i];
            double w = vendor.leftOut.contains(i) ? 0 : Math.pow(x, -vendor.power);
            double[] terms = {w, w * x, w * y[i], w * x * x, w * x * y[i]};
            Arrays.setAll(sums, k -> sums[k] + terms[k]);
        }
        double slope = (sums[0] * sums[4] - sums[1] * sums[2]) / (sums[0] * sums[3] - sums[1] * sums[1]);
        return new double[] {(sums[2] - slope * sums[1]) / sums[0], slope};
    }

    private static VendorMatch match(Vendor vendor) {
        return VendorMatch.of(export(vendor), Method.defaults());
    }

    @ParameterizedTest
    @CsvSource({"0,'',none", "1,surrogate,1/x", "2,x-d4,1/x2"})
    void theNumbersPickTheWeightAndTheInternalStandardWhateverTheNames(int power, String standard, String weight) {
        VendorMatch match = match(new Vendor(power, standard, Set.of(), true, false, 0));
        assertThat(match.analytes())
                .extracting(VendorMatch.Agreement::verdict)
                .containsExactly(VendorMatch.Verdict.AGREES);
        assertThat(match.method()
                        .template(match.batch())
                        .lines()
                        .filter(line -> !line.isBlank() && !line.strip().startsWith("#")))
                .contains(
                        "  model: linear",
                        "  weight: " + weight,
                        "  x: {internalStandard: " + (standard.isEmpty() ? "none" : standard) + "}")
                .noneMatch(line -> line.matches(".*(minR2|disable|factors).*"));
        assertThat(match.batch().peaks()).allMatch(peak -> peak.exclude() == null);
    }

    @Test
    void findsTheStandardsThatWereLeftOut() {
        for (Set<Integer> leftOut : List.of(Set.of(0), Set.of(3), Set.of(6, 7), Set.of(1, 5))) {
            assertThat(match(new Vendor(1, "x-d4", leftOut, true, false, 0))
                            .batch()
                            .peaks())
                    .filteredOn(peak -> peak.exclude() != null)
                    .extracting(peak -> peak.line() - 1)
                    .containsExactlyInAnyOrderElementsOf(leftOut);
        }
    }

    @Test
    void recoversNominalValuesAndAFactor() {
        VendorMatch match = match(new Vendor(2, "", Set.of(), false, true, 0));
        assertThat(match.batch().peaks().stream()
                        .map(Peak::conc)
                        .filter(Objects::nonNull)
                        .mapToDouble(conc -> conc)
                        .toArray())
                .containsExactly(LEVELS);
        assertThat(match.method().template(match.batch())).contains("factors: [multiplier]");
    }

    @Test
    void saysSoWhenNothingGivesTheAmounts() {
        Batch batch = export(new Vendor(1, "x-d4", Set.of(), true, false, 0.05));
        VendorMatch match = VendorMatch.of(batch, Method.defaults());
        assertThat(match.analytes())
                .extracting(VendorMatch.Agreement::verdict)
                .containsExactly(VendorMatch.Verdict.DIFFERS);
        assertThat(match.method().asMap()).isEqualTo(Method.defaults().asMap());
        assertThat(match.batch().peaks()).isEqualTo(batch.peaks());
        assertThatThrownBy(() -> VendorMatch.of(batch.withPeaks(batch.peaks().subList(0, 1)), Method.defaults()))
                .hasMessageContaining("no amounts");
    }

    @Test
    void aPlainTemplateStaysShort() {
        Batch.Builder batch = Batch.builder();
        for (int i = 0; i < 2000; i++) {
            batch.add(Peak.builder("f", i)
                    .sample("s")
                    .analyte("compound " + i)
                    .role(Role.ADDITION)
                    .conc(0.0)
                    .rt(1.0 + i)
                    .area(1.0)
                    .build());
            batch.add(Peak.builder("f", i)
                    .sample("s")
                    .analyte("RT" + i + ".5")
                    .rt(i + 0.5)
                    .area(1.0)
                    .build());
        }
        String template = Method.defaults().template(batch.build());
        assertThat(template)
                .contains("  # noise: run", "  # estimator: regression")
                .doesNotContain("RT1.5");
        assertThat(template.lines()).hasSizeLessThan(80);
    }

    @Test
    void eachPlateMayHaveItsOneStandard() {
        Batch.Builder batch = Batch.builder();
        for (double slope : List.of(100.0, 130.0)) {
            Peak.Builder peak = Peak.builder("f", 1).analyte("x").set(Column.BATCH, "plate " + slope);
            batch.add(peak.sample("s" + slope).conc(10.0).area(10 * slope).build());
            batch.add(peak.sample("u" + slope)
                    .conc(null)
                    .area(9.125 * slope)
                    .set(Column.VENDOR_CONC, 9.125)
                    .build());
        }
        assertThat(VendorMatch.of(batch.build(), Method.defaults()).analytes())
                .singleElement()
                .extracting(VendorMatch.Agreement::finding)
                .asString()
                .contains("2 of 2", "single-level");
    }
}
