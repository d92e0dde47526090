package org.quantlims.io.internal.read.workbook;

import java.util.LinkedHashMap;
import java.util.Map;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.api.source.Workbooks;

/** Opens workbooks for the readers of other plugins. */
public final class PluginWorkbooks implements Workbooks {
    @Override
    public Map<String, Iterable<Row>> sheets(Source source) {
        Map<String, Iterable<Row>> sheets = new LinkedHashMap<>();
        if (Workbook.matches(source)) {
            Workbook.sheets(source).forEach(sheet -> sheets.put(sheet.name(), sheet.rows()));
        }
        return sheets;
    }
}
