package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.sequence.Labels;

/** What a method writes on a batch. All figures are made up. */
class LabelsTest {
    private static Peak.Builder peak(String injection, String analyte, Double area) {
        return Peak.builder("f", 1)
                .injection(injection)
                .sample(injection)
                .analyte(analyte)
                .area(area);
    }

    private static Batch label(Method method, Peak.Builder... peaks) {
        Batch.Builder batch = Batch.builder();
        Stream.of(peaks).forEach(peak -> batch.add(peak.build()));
        Batch once = Labels.afterSheet(Labels.beforeSheet(batch.build(), method.checked()), method.checked());
        Batch twice = Labels.afterSheet(Labels.beforeSheet(once, method.checked()), method.checked());
        assertThat(twice.peaks()).isEqualTo(once.peaks());
        assertThat(twice.warnings()).isEqualTo(once.warnings());
        return once;
    }

    private static Method with(String key, String value) {
        return Method.defaults().withSetting(key, value);
    }

    @Test
    void aliasesRenameCompoundsAndLinks() {
        Method method = with("analytes.cortisol.aliases", "[F, Cortisol_1]").withSetting("aliases", "{IS1: d4}");
        assertThat(label(
                                method,
                                peak("a", "f", 1.0).internalStandard("IS1"),
                                peak("b", "Cortisol_1", 1.0),
                                peak("a", "IS1", 1.0))
                        .peaks())
                .extracting(peak -> peak.analyte() + "/" + peak.internalStandard())
                .containsExactly("cortisol/d4", "cortisol/null", "d4/null");
        assertThat(Method.of(method.asMap()).asMap()).isEqualTo(method.asMap());
        assertThatThrownBy(() -> label(method, peak("a", "F", 1.0), peak("a", "cortisol", 2.0)))
                .hasMessageContaining("are both in this injection");
        assertThatThrownBy(() -> label(with("aliases", "{a: b, b: c}"))).hasMessageContaining("stands for both");
        assertThatThrownBy(() -> label(with("aliases", "[a]"))).hasMessageContaining("pair them");
    }

    @Test
    void levelsFillStandardsAndQcsAlone() {
        Method method = with("levels", "{1: 5}").withSetting("analytes.b.levels", "{1: 0.5, Low: 2}");
        assertThat(label(
                                method,
                                peak("s", "a", 1.0).set(Column.LEVEL, "1"),
                                peak("s", "b", 1.0).set(Column.LEVEL, "1"),
                                peak("q", "b", 1.0).set(Column.LEVEL, "low").role(Role.QC),
                                peak("u", "b", 1.0).set(Column.LEVEL, "1").role(Role.UNKNOWN))
                        .peaks())
                .extracting(peak -> peak.role().key() + " " + peak.conc())
                .containsExactly("standard 5.0", "standard 0.5", "qc 2.0", "unknown null");
        assertThatThrownBy(() ->
                        label(method, peak("s", "a", 1.0).set(Column.LEVEL, "1").conc(6.0)))
                .hasMessageContaining("gives the level \"1\" as 5.0");
    }

    @Test
    void aWindowClaimsAnAutomaticName() {
        assertThat(label(
                                with("analytes.x.retentionTime.at", "21.3"),
                                peak("a", "RT21.326", 1.0).rt(21.326),
                                peak("a", "RT9.1", 1.0).rt(9.1),
                                peak("b", "RT21.290", 2.0).rt(21.29),
                                peak("c", "caffeine", 3.0).rt(21.3))
                        .peaks())
                .extracting(Peak::analyte)
                .containsExactly("x", null, "x", "caffeine");
    }

    @Test
    void channelsAreSummedAndALostOneIsDoubted() {
        Batch batch = label(
                with("channel", "sum"),
                peak("a", "x", 10.0).channel("1"),
                peak("a", "x", 5.0).channel("2"),
                peak("weak", "x", 2.0).channel("1"),
                peak("weak", "x", null).channel("2"),
                peak("big", "x", 90.0).channel("1"));
        assertThat(batch.peaks())
                .filteredOn(peak -> "sum".equals(peak.channel()))
                .extracting(Peak::area)
                .containsExactly(15.0, 2.0, 90.0);
        assertThat(batch.warnings()).extracting(Batch.Warning::sample).containsExactly("big");
    }
}
