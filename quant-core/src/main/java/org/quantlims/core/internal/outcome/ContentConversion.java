package org.quantlims.core.internal.outcome;

import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AmountKeys;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.AssayKeys;
import org.quantlims.core.internal.method.ContentUnit;
import org.quantlims.core.internal.sequence.UnitSize;

/**
 * From mg/g to a unit of content.
 *
 * <pre>
 * %       = mg/g / 10
 * mg/unit = mg/g · unit mass in g
 * %LC     = 100 · (mg/unit) / label claim
 * </pre>
 */
record ContentConversion(ContentUnit unit, AnalyteMethod method) {
    ContentConversion {
        if (unit == ContentUnit.LABEL_CLAIM && !method.isGiven(AssayKeys.LABEL_CLAIM)) {
            throw QuantException.input(AmountKeys.RESULT_UNIT.name(), Text.of("content.noClaim"));
        }
    }

    double factor(Peak peak) {
        return switch (unit) {
            case PER_CENT -> 0.1;
            case PER_UNIT -> gramsOfUnit(peak);
            case LABEL_CLAIM -> 100 * gramsOfUnit(peak) / method.get(AssayKeys.LABEL_CLAIM);
        };
    }

    private double gramsOfUnit(Peak peak) {
        Double own = peak.number(Column.UNIT_MASS);
        if (own == null) {
            if (!method.isGiven(AssayKeys.UNIT_MASS)) {
                throw QuantException.input(
                        peak.place(), Text.of("content.noUnitMass", QuantException.quote(peak.sample())));
            }
            return method.get(AssayKeys.UNIT_MASS) / 1000;
        }
        UnitSize size = UnitSize.of(peak.units().getOrDefault(Column.UNIT_MASS, "mg"));
        if (size == null || size.kind() != UnitSize.Kind.MASS) {
            throw QuantException.input(peak.place(), Text.of("content.unitMass"));
        }
        return own * size.size();
    }
}
