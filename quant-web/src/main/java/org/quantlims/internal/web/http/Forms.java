package org.quantlims.internal.web.http;

import static java.util.Objects.requireNonNullElse;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.MultiPartConfig;
import org.eclipse.jetty.http.MultiPartFormData;
import org.eclipse.jetty.server.FormFields;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.Fields;
import org.quantlims.internal.service.workbench.Upload;

/** Reads what a request sends, within limits. What is past them is refused before it is read. */
final class Forms {
    static final int LARGEST_LOGIN = 16 * 1024;
    /** Pasted cells and the grid of injections come as fields. */
    static final int LARGEST_FORM = 8 << 20;

    private static final int MOST_FIELDS = 20_000;
    /** The headers of each file count towards a request's length. */
    private static final long LARGEST_UPLOAD = Upload.MOST_BYTES + 1024L * Upload.MOST_FILES;

    private Forms() {}

    static Fields query(Request request) {
        try {
            return Request.extractQueryParameters(request, StandardCharsets.UTF_8);
        } catch (RuntimeException e) {
            throw Refusal.malformed();
        }
    }

    static Fields fields(Request request, int mostBytes) {
        if (request.getLength() > mostBytes) {
            throw Refusal.of(413, "refused.large", mostBytes / 1024);
        }
        try {
            return FormFields.getFields(request, MOST_FIELDS, mostBytes);
        } catch (RuntimeException e) {
            throw Request.getContentBytesRead(request) > mostBytes
                    ? Refusal.of(413, "refused.large", mostBytes / 1024)
                    : Refusal.malformed();
        }
    }

    static boolean hasFiles(Request request) {
        return requireNonNullElse(request.getHeaders().get(HttpHeader.CONTENT_TYPE), "")
                .startsWith("multipart/form-data");
    }

    /** Reads a form with files, which wait in a folder. */
    static MultiPartFormData.Parts parts(Request request, Path folder) {
        Refusal tooLarge = Refusal.of(413, "refused.upload", Upload.MOST_BYTES >> 20, Upload.MOST_FILES);
        if (request.getLength() > LARGEST_UPLOAD) {
            throw tooLarge;
        }
        MultiPartConfig limits = new MultiPartConfig.Builder()
                .location(folder)
                .maxParts(Upload.MOST_FILES + 20)
                .maxSize(LARGEST_UPLOAD)
                .maxPartSize(LARGEST_UPLOAD)
                .maxMemoryPartSize(4096)
                .useFilesForPartsWithoutFileName(true)
                .build();
        try {
            return MultiPartFormData.getParts(
                    request, request, request.getHeaders().get(HttpHeader.CONTENT_TYPE), limits);
        } catch (RuntimeException e) {
            // Jetty throws the same kind for each of its limits.
            throw requireNonNullElse(e.getCause(), e) instanceof IllegalStateException ? tooLarge : Refusal.malformed();
        }
    }

    static Visit withParts(Visit visit, MultiPartFormData.Parts parts) {
        Fields fields = new Fields(true);
        List<Upload.File> files = new ArrayList<>();
        for (org.eclipse.jetty.http.MultiPart.Part part : parts) {
            String name = part.getFileName();
            if (name == null && part.getLength() > LARGEST_FORM) {
                throw Refusal.of(413, "refused.large", LARGEST_FORM / 1024);
            } else if (name == null) {
                fields.add(String.valueOf(part.getName()), part.getContentAsString(StandardCharsets.UTF_8));
            } else if (!name.isEmpty()) {
                files.add(new Upload.File(
                        name,
                        part.getLength(),
                        () -> org.eclipse.jetty.io.Content.Source.asInputStream(part.getContentSource())));
            }
        }
        return visit.withForm(fields, files);
    }
}
