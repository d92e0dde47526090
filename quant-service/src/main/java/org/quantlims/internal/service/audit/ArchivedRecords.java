package org.quantlims.internal.service.audit;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.internal.service.batch.Archive;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.inbox.ArchiveScan;
import org.quantlims.internal.service.store.AuditTrail;
import org.quantlims.internal.service.store.Store;
import tools.jackson.databind.JsonNode;

/** The records in the archive, by their folder's name within it, and their hashes in the audit trail. */
public final class ArchivedRecords {
    private static final String FOUND = "records-found";
    private static final String PRUNED = "records-pruned";

    private final ServiceConfig config;
    private final Archive archive;

    @Inject
    public ArchivedRecords(ServiceConfig config) {
        this.config = config;
        this.archive = new Archive(config);
    }

    /** Returns whether the state was imported or restored, and has not looked at the archive since. */
    static boolean areUnseen(AuditTrail trail) {
        return Stream.of("upgraded", "backup-restored", "restored", "recovered")
                .anyMatch(event -> trail.lastOf(event) > trail.lastOf(FOUND));
    }

    /** After an import or a restore, enters the hashes of the records that the trail does not have. Those that it has, it keeps. */
    public void enterIfUnseen(Store store) throws IOException {
        if (store.read(transaction -> areUnseen(transaction.audit()))) {
            store.update(transaction -> {
                Map<String, String> known = inTrail(transaction.audit());
                Map<String, String> found = new TreeMap<>();
                for (String name : inArchive()) {
                    if (!known.containsKey(name) && Files.isReadable(file(name))) {
                        found.put(name, Disk.sha256(file(name)));
                    }
                }
                transaction.journal(FOUND, Archive.RECORDS, found);
            });
        }
    }

    /** Notes that the lab has removed the records of the days before one, as far as they are gone. Returns their folders. */
    public List<String> prune(Store store, LocalDate before, String person) throws IOException {
        if (!Files.isDirectory(config.archive())) {
            throw QuantException.input(
                    config.archive().toString(), "the archive is not there", "Mount it, or check the configuration");
        }
        return store.change(transaction -> {
            List<String> gone = inTrail(transaction.audit()).keySet().stream()
                    .filter(name -> name.split("/", 2)[0].compareTo(before.toString()) < 0 && !Files.exists(file(name)))
                    .toList();
            transaction.journal(PRUNED, "before", before.toString(), "removed", gone, "person", person);
            return gone;
        });
    }

    /** Returns the hash that each record must have, in the order of the trail. */
    static Map<String, String> inTrail(AuditTrail trail) {
        Map<String, String> hashes = new LinkedHashMap<>();
        trail.visit(entry -> {
            if (entry.text().contains("\"" + Archive.RECORDS)) {
                JsonNode fields = entry.fields();
                fields.path(Archive.RECORDS)
                        .properties()
                        .forEach(record ->
                                hashes.put(record.getKey(), record.getValue().asString()));
                if (fields.path("event").asString("").equals(PRUNED)) {
                    fields.path("removed").forEach(name -> hashes.remove(name.asString()));
                }
            }
        });
        return hashes;
    }

    /** Returns the folders with a record, but for those that another service has sealed. */
    List<String> inArchive() throws IOException {
        List<String> names = new ArrayList<>();
        for (Path batch : new ArchiveScan(config).foldersNotOfOthers()) {
            try (Stream<Path> folders = Files.walk(batch, 1)) {
                folders.filter(folder ->
                                !folder.endsWith(Archive.INPUT) && Files.isRegularFile(folder.resolve(Archive.RECORD)))
                        .sorted()
                        .forEach(folder -> names.add(config.archive()
                                .toUri()
                                .relativize(folder.toUri())
                                .getPath()
                                .replaceFirst("/$", "")));
            }
        }
        return names;
    }

    Path file(String name) {
        return archive.folder(name).resolve(Archive.RECORD);
    }
}
