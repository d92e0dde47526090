package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.quantlims.api.result.Flag;
import org.quantlims.cli.internal.service.Visitor.Page;
import org.quantlims.internal.web.http.Visit;

/** A person at the workbench, who follows its links and presses its buttons. Links are relative, as in its pages. */
record WorkbenchUser(Visitor visitor, String base) {
    Page open(String link) throws IOException {
        Page page = visitor.get(base + link);
        assertThat(page.status()).as("%s: %s", link, page.text()).isEqualTo(200);
        return page;
    }

    /** Posts the form that holds a text, with more fields as name, value. */
    Page submit(Page page, String holding, String... more) throws IOException {
        Map<String, String> fields = page.form(holding);
        for (int i = 0; i < more.length; i += 2) {
            fields.put(more[i], more[i + 1]);
        }
        String form = Stream.of(page.body().split("<form "))
                .skip(1)
                .filter(rest -> rest.substring(0, rest.indexOf("</form>")).contains(holding))
                .findFirst()
                .orElseThrow();
        return visitor.post(base + new Page(200, "", form).find("action=\"([^\"]*)"), fields);
    }

    /** Does the same, expects it to be carried out, and returns the page that follows. */
    Page press(Page page, String holding, String... more) throws IOException {
        return follow(submit(page, holding, more));
    }

    Page follow(Page redirect) throws IOException {
        assertThat(redirect.status()).as(redirect.text()).isEqualTo(303);
        return open(redirect.header("Location").substring(base.length()));
    }

    /** Uploads files, which come as name, text. The inbox may be empty. */
    Page offer(String inbox, String... files) throws IOException {
        Map<String, String> fields = open("").form("id=\"upload\"");
        fields.put("inbox", inbox);
        return visitor.postFiles(base + "upload", fields, files);
    }

    Page upload(String... files) throws IOException {
        return follow(offer("", files));
    }

    Page uploadToInbox(String... files) throws IOException {
        return follow(offer(open("").find("id=\"inbox\".*?<option value=\"([^\"]+)"), files));
    }

    Page example(String key) throws IOException {
        return press(open(""), "action=\"example\"", "example", key);
    }

    /** Opens the first cause of a code, an open one before a decided one. */
    Page cause(long batch, String code) throws IOException {
        return open(open("batch/" + batch)
                .find("href=\"([^\"]*cause=[^\"]*)\"(?:(?!</a>).)*" + Pattern.quote(Flag.title(code, Locale.ENGLISH))));
    }

    Page decide(long batch, String code, String decision) throws IOException {
        return press(cause(batch, code), "/decide", "decision", decision, "reason", "checked");
    }

    Page hold(long batch, String id) throws IOException {
        return open(Visit.link("batch/" + batch, "hold", id));
    }

    Page decideHold(long batch, String id, String decision) throws IOException {
        return press(hold(batch, id), "value=\"" + id + "\"", "decision", decision, "reason", "checked");
    }

    Page result(long batch, String sample) throws IOException {
        return open(Visit.link("batch/" + batch, "sample", sample, "analyte", "cortisol"));
    }

    /** Clicks the first injection of a name off or on. */
    Page toggle(Page page, String name) throws IOException {
        String row = page.find("name=\"row\" value=\"(\\d+)\"[^>]*aria-label=\"Use " + Pattern.quote(name));
        return press(page, "name=\"row\" value=\"" + row + "\"", "row", row);
    }

    Page save(long batch, String reason) throws IOException {
        return press(open("batch/" + batch), "/save", "reason", reason);
    }

    /** Returns the state and the number in a sample's first cell of the grid, as in {@code warning >200}. */
    String cell(long batch, String sample) throws IOException {
        Page page = open("batch/" + batch);
        String row = "id=\"grid\".*?<th scope=\"row\"[^>]*>" + Pattern.quote(sample) + "</th>\\s*<td class=\"";
        String text = new Page(200, "", page.find(row + "[^>]*>.*?<a [^>]*>(?:<i .*?</i>)?([^<]*)"))
                .body()
                .strip();
        return (page.find(row + "(\\w+)") + " " + text.replaceFirst("(?s)^([<>]?\\d+)?.*", "$1")).strip();
    }
}
