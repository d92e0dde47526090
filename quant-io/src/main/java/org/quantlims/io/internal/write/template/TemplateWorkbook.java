package org.quantlims.io.internal.write.template;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.quantlims.api.text.Messages;

/**
 * Writes a template: a sheet of peaks, and a sheet that explains its columns. The rows come from a CSV file beside this
 * class, whose headings and words are the keys of their texts.
 */
public final class TemplateWorkbook {
    private static final Messages WORDS = Messages.beside(TemplateWorkbook.class, "template");
    private static final int ROWS_WITH_CHOICES = 2000;
    private static final int COLUMN_WIDTH = 24;
    private static final int HELP_WIDTH = 100;

    private final Locale language;
    private final List<List<String>> rows;

    private TemplateWorkbook(String kind, Locale language) throws IOException {
        this.language = language;
        try (InputStream in = requireNonNull(TemplateWorkbook.class.getResourceAsStream(kind + ".csv"))) {
            rows = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> List.of(line.split(",", -1)))
                    .toList();
        }
    }

    public static void write(String kind, Locale language, OutputStream out) throws IOException {
        TemplateWorkbook template = new TemplateWorkbook(kind, language);
        Workbook book = new Workbook(out, "Quant", null);
        template.fillPeaks(book.newWorksheet(template.say("sheet.peaks")));
        template.fillHelp(book.newWorksheet(template.say("sheet.help")), kind);
        book.finish();
    }

    public static void writeMethod(String kind, Locale language, OutputStream out) throws IOException {
        String name = kind + (language.getLanguage().equals("ru") ? "_ru" : "_en") + ".yaml";
        try (InputStream in = requireNonNull(TemplateWorkbook.class.getResourceAsStream(name))) {
            in.transferTo(out);
        }
    }

    private void fillPeaks(Worksheet sheet) {
        List<String> columns = rows.get(0);
        sheet.freezePane(0, 1);
        // Otherwise a spreadsheet turns a name such as 1-3 into a date, and drops the zeros of 007.
        sheet.style(columns.indexOf("sample")).format("@").set();
        for (int column = 0; column < columns.size(); column++) {
            sheet.value(0, column, say("heading." + columns.get(column)));
            sheet.style(0, column).bold().fillColor("E7E6E6").set();
            sheet.width(column, COLUMN_WIDTH);
            for (int row = 1; row < rows.size(); row++) {
                put(sheet, row, column, rows.get(row).get(column));
            }
        }
        int role = columns.indexOf("role");
        if (role >= 0) {
            sheet.range(1, role, ROWS_WITH_CHOICES, role).validateWithListByFormula('"' + say("roles") + '"');
        }
    }

    private void put(Worksheet sheet, int row, int column, String cell) {
        if (cell.matches("[\\d.]+")) {
            sheet.value(row, column, Double.valueOf(cell));
        } else if (!cell.isEmpty()) {
            String[] wordAndNumber = cell.split(" ", 2);
            sheet.value(row, column, say("cell." + wordAndNumber[0], wordAndNumber[wordAndNumber.length - 1]));
            sheet.style(row, column).format("@").set();
        }
    }

    private void fillHelp(Worksheet sheet, String kind) {
        sheet.width(0, COLUMN_WIDTH);
        sheet.width(1, HELP_WIDTH);
        sheet.value(0, 0, say("about." + kind));
        sheet.value(1, 0, say("simulated"));
        sheet.style(1, 0).bold().set();
        int row = 3;
        for (String column : rows.get(0)) {
            sheet.value(row, 0, say("heading." + column));
            sheet.value(row++, 1, say("help." + column));
        }
    }

    private String say(String key, Object... arguments) {
        return WORDS.get(key, arguments).in(language);
    }
}
