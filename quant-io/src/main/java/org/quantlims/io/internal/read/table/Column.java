package org.quantlims.io.internal.read.table;

import java.util.List;
import java.util.Locale;

/** What a column means, and the headings that say so. A loose heading counts only where no exact one does. */
enum Column {
    SAMPLE(
            "sample, sample name, sample id, sample no, sample code, specimen, проба, образец, "
                    + "имя пробы, название пробы, наименование пробы, номер пробы, № пробы, шифр пробы, код пробы, "
                    + "имя образца, название образца, наименование образца, номер образца, № образца, шифр образца",
            "name, samples"),
    ANALYTE(
            "analyte, analyte name, compound, compound name, component, component name, substance, "
                    + "peak name, аналит, компонент, вещество, соединение, определяемое вещество, "
                    + "название компонента, имя компонента, название вещества",
            "название"),
    ROLE("role, sample role, роль", "sample type, type, тип пробы, тип образца, тип"),
    CONC(
            "conc, concentration, nominal, nominal conc, nominal concentration, conc nominal, "
                    + "concentration nominal, std conc, standard conc, standard concentration, expected conc, "
                    + "expected concentration, концентрация, конц, номинал, номинальная концентрация, "
                    + "концентрация стандарта",
            "c, с"),
    ADDED(
            "added, addition, spike, spiked, added conc, added concentration, conc added, "
                    + "concentration added, amount added, added amount, spike conc, spike concentration, "
                    + "spike level, добавка, добавлено, введено, концентрация добавки, величина добавки",
            ""),
    AREA(
            "area, peak area, analyte area, analyte peak area, площадь, площадь пика, площадь аналита",
            "response, signal, s, отклик, сигнал"),
    HEIGHT("height, peak height, analyte peak height, высота, высота пика", ""),
    IS_AREA(
            "is area, is peak area, istd area, istd peak area, area is, area istd, peak area is, "
                    + "peak area istd, internal standard area, internal standard peak area, площадь вс, "
                    + "площадь пика вс, площадь is, площадь внутреннего стандарта, "
                    + "площадь пика внутреннего стандарта",
            "is response, istd response"),
    IS_CONC(
            "is conc, is concentration, istd conc, istd concentration, conc is, conc istd, "
                    + "concentration is, internal standard conc, internal standard concentration, концентрация вс, "
                    + "конц вс, концентрация внутреннего стандарта",
            ""),
    DILUTION(
            "dilution, dilution factor, dil, dil factor, разбавление, разведение, "
                    + "коэффициент разбавления, фактор разбавления, кратность разбавления, степень разбавления, "
                    + "коэффициент разведения, фактор разведения, кратность разведения",
            ""),
    UNIT(
            "unit, units, conc unit, conc units, concentration unit, concentration units, единица, "
                    + "единицы, ед, ед изм, единица измерения, единицы измерения",
            ""),
    INJECTION(
            "injection, injection name, injection id, инжекция, инъекция, ввод, закол, вкол",
            "injection no, inj, file, file name, data file, файл, имя файла"),
    RT("rt, retention time, ret time, r time, tr, время удерживания, время удержания, время выхода", ""),
    CHANNEL("channel, канал", ""),
    EXCLUDE(
            "exclude, excluded, exclusion, exclude reason, exclusion reason, исключить, исключено, "
                    + "исключение, причина исключения",
            "");

    private final String exact;
    private final String loose;

    Column(String exact, String loose) {
        this.exact = exact;
        this.loose = loose;
    }

    /** Returns the column's own heading. */
    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    List<String> headings(boolean loosely) {
        String list = loosely ? loose : exact;
        return list.isEmpty() ? List.of() : List.of(list.split(",", -1));
    }

    boolean isResponse() {
        return this == AREA || this == HEIGHT;
    }

    /** Returns whether each injection has its own, so that numbered columns are replicates. */
    boolean isMeasured() {
        return isResponse() || this == IS_AREA || this == RT;
    }

    boolean isConcentration() {
        return this == CONC || this == ADDED;
    }

    boolean isNumeric() {
        return isMeasured() || isConcentration() || this == IS_CONC || this == DILUTION;
    }
}
