package org.quantlims.api.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchTest {
    @ParameterizedTest
    @CsvSource({
        "нг/мл, ng/ml, true",
        "µg/L, μg / l, true",
        "mcg/mL, мкг/мл, true",
        "мкМ, umol/L, true",
        "мг/дм³, mg/L, true",
        "ng mL⁻¹, ng/mL, true",
        "ng/mL, µg/L, false",
        "mM, mmol, false",
        "mM, M, false",
        "ppm, mg/L, false",
        "mg/L, мкг/л, false"
    })
    void spellingsAreOneUnitButNothingIsConverted(String one, String other, boolean same) {
        assertThat(Units.same(one, other)).isEqualTo(same);
    }

    @Test
    void aPeakRefusesANumberThatCannotBeRight() {
        Peak.Builder peak = Peak.builder("a.csv", 7);
        assertThatThrownBy(() -> peak.conc(-1.0))
                .hasMessageContaining("a.csv, line 7")
                .hasMessageContaining("is -1");
        assertThatThrownBy(() -> peak.dilution(0.0)).hasMessageContaining("dilution is 0");
        assertThatThrownBy(() -> peak.area(Double.NaN)).hasMessageContaining("area is NaN");
        assertThatThrownBy(() -> peak.height(1e300)).hasMessageContaining("1e30");
    }

    @Test
    void aCopyKeepsEveryValue() {
        Peak peak = Peak.builder("a.csv", 7)
                .sample("s")
                .role(Role.QC)
                .isInternalStandard(true)
                .analyte("a")
                .injection("i")
                .channel("c")
                .unit("u")
                .internalStandard("n")
                .exclude("x")
                .conc(1.0)
                .area(2.0)
                .height(3.0)
                .isArea(4.0)
                .isConc(5.0)
                .dilution(6.0)
                .rt(7.0)
                .build();
        assertThat(peak.toBuilder().build()).usingRecursiveComparison().isEqualTo(peak);
        assertThat(peak.toBuilder().build()).isEqualTo(peak).hasSameHashCodeAs(peak);
        assertThat(peak.toBuilder().area(null).build()).isNotEqualTo(peak);
    }

    @Test
    void aBatchHoldsRowsUpToItsLimit() {
        Peak peak = Peak.builder("a.csv", 1).build();
        Batch.Builder batch = Batch.builder();
        for (int i = 0; i < 2_000_000; i++) {
            batch.add(peak);
        }
        assertThatThrownBy(() -> batch.add(peak)).hasMessageContaining("2,000,000 rows a batch");
    }
}
