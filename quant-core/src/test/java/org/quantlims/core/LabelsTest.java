package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.sequence.Labels;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.Sequence;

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
        Batch once = Labels.ofProgram(batch.build(), method.checked());
        Batch twice = Labels.ofProgram(once, method.checked());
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
                .hasMessageContaining("gives the level \"1\" as 5.");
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
    void rolesMatchTheVendorsId() {
        assertThat(label(
                                with("roles.blank", "blank*"),
                                peak("run1", "x", 1.0).set(Column.VENDOR_ID, "BLANK"),
                                peak("run2", "x", 1.0))
                        .peaks())
                .extracting(Peak::role)
                .containsExactly(Role.BLANK, Role.UNKNOWN);
    }

    @Test
    void anInternalStandardIsSummedWithItsAnalyteAndAnyLossIsDoubted() {
        Method method = with("analytes.x.channel", "sum").withSetting("analytes.x.internalStandard", "d4");
        Batch batch = label(
                method,
                peak("a", "x", 10.0).channel("1"),
                peak("a", "d4", 50.0).channel("3"),
                peak("a", "d4", 20.0).channel("4"),
                peak("b", "x", 10.0).channel("1"),
                peak("b", "d4", 40.0).channel("3"));
        Sequence sequence = new Sequence(batch, method.checked(), new Flags());
        assertThat(sequence.analytes().get(0).rows())
                .extracting(Measurement::internal)
                .containsExactly(70.0, 40.0);
        assertThat(sequence.warnings())
                .extracting(warning -> warning.sample() + "/" + warning.analyte())
                .containsExactly("b/x");
    }

    @Test
    void aChannelThatLacksItsIsAreaIsDoubted() {
        Batch batch = label(
                with("channel", "sum"),
                peak("a", "x", 10.0).channel("1").isArea(50.0),
                peak("a", "x", 5.0).channel("2").isArea(20.0),
                peak("b", "x", 10.0).channel("1").isArea(50.0),
                peak("b", "x", 5.0).channel("2"));
        assertThat(batch.warnings()).extracting(Batch.Warning::sample).containsExactly("b");
    }

    @Test
    void anInternalStandardIsTakenOnItsAnalytesChannelAndNoOther() {
        Method method = with("internalStandard", "d4");
        Batch batch = label(
                method,
                peak("a", "x", 10.0).channel("220"),
                peak("a", "y", 10.0).channel("280"),
                peak("a", "d4", 20.0).channel("250"),
                peak("a", "d4", 50.0).channel("220"),
                peak("b", "x", 10.0).channel("220"),
                peak("b", "d4", 20.0).channel("250"));
        Sequence sequence = new Sequence(batch, method.checked(), new Flags());
        assertThat(sequence.analytes().get(0).rows())
                .extracting(Measurement::internal)
                .containsExactly(50.0, Double.NaN);
        assertThat(sequence.analytes())
                .extracting(analyte -> analyte.failures().failed())
                .containsExactly(false, true);
    }

    @Test
    void aWarningFollowsItsAnalytesAlias() {
        Batch batch = Batch.builder()
                .add(peak("a", "F", 1.0).build())
                .warn(new Batch.Warning("INPUT_WARNING", "f", Message.of("cut off"), "a", "F"))
                .build();
        assertThat(Labels.ofProgram(batch, with("aliases", "{F: cortisol}").checked())
                        .warnings())
                .extracting(Batch.Warning::analyte)
                .containsExactly("cortisol");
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
