package org.quantlims.io.internal.read.kit;

import java.util.Set;

/** What spreadsheets and people write for yes and no in the usual languages, in lower case. */
public final class YesOrNo {
    public static final Set<String> YES = words(
            "1 true yes истина да істина так wahr ja vrai oui verdadero sí si vero sì verdadeiro sim waar sant sann sand"
                    + " tosi kyllä prawda tak pravda ano áno igaz igen adevărat da doğru evet αληθές αληθες ναι 是 はい 예");

    /** Capitals lose the Greek accent and the Turkish dotless i, so those words stand here twice. */
    public static final Set<String> NO = words(
            "0 false no ложь нет хибність ні falsch nein faux non falso não nao onwaar nee falskt falsk usann nej nei"
                    + " epätosi ei fałsz nie nepravda ne hamis nem fals nu yanlış yanliş hayır hayir ψευδές ψευδες όχι οχι"
                    + " 否 いいえ 아니요");

    private YesOrNo() {}

    private static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }
}
