package org.quantlims.internal.web.injections;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.quantlims.api.QuantException;
import org.quantlims.internal.web.http.Refusal;
import org.quantlims.internal.web.http.Visit;

/** Numbers in the fields of a form, with a decimal point or a decimal comma. */
public final class TypedNumbers {
    private static final Pattern NUMBER = Pattern.compile(
            "[-+]?((\\d{1,40}|\\d{1,3}(\\h\\d{3}){1,9})([.,]\\d{0,60})?|[.,]\\d{1,60})([eE][-+]?\\d{1,2})?");
    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");

    private TypedNumbers() {}

    /** Returns a number with all its digits, in the reader's language. */
    public static String show(Visit visit, double number) {
        return visit.decimal(BigDecimal.valueOf(number).stripTrailingZeros().toPlainString());
    }

    /** Reads a number, or refuses the form and names the field. In English, 1,000 could be one or a thousand. */
    public static BigDecimal read(Visit form, String text, String field) {
        if (!NUMBER.matcher(text).matches()) {
            throw Refusal.of(400, "typed.notNumber", field, QuantException.quote(text));
        }
        if (form.decimal(".").equals(".") && THOUSANDS.matcher(text).matches()) {
            throw Refusal.of(400, "typed.thousands", field, text, text.replace(",", ""), text.replace(',', '.'));
        }
        return new BigDecimal(text.replaceAll("\\h", "").replace(',', '.'));
    }
}
