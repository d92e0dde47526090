package org.quantlims.io.internal.deliver.hl7;

import ca.uhn.hl7v2.parser.DefaultEscaping;
import ca.uhn.hl7v2.parser.EncodingCharacters;

/** Escapes every delimiter. HAPI by itself lets through text that looks like a sequence, such as {@code \X41\}. */
final class LiteralEscaping extends DefaultEscaping {
    @Override
    public String escape(String text, EncodingCharacters delimiters) {
        StringBuilder escaped = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            int delimiter = "|^&~\\".indexOf(next);
            if (delimiter >= 0) {
                escaped.append('\\').append("FSTRE".charAt(delimiter)).append('\\');
            } else {
                escaped.append(Character.isISOControl(next) ? ' ' : next);
            }
        }
        return escaped.toString();
    }
}
