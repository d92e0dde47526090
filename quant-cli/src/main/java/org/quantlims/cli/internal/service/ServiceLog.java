package org.quantlims.cli.internal.service;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy;
import ch.qos.logback.core.util.FileSize;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Printable;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.internal.service.disk.Disk;
import org.slf4j.LoggerFactory;

/** The service's log while it runs: everything in rolling files, and warnings on standard error too. */
public final class ServiceLog implements Closeable {
    private final Logger root;
    private final Logger service;
    private final RollingFileAppender<ILoggingEvent> files = new RollingFileAppender<>();

    public ServiceLog(Path folder, Console console) throws IOException {
        Disk.createFolder(folder);
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        files.setContext(context);
        files.setFile(folder.resolve("quant.log").toString());
        files.setEncoder(QuietLogging.encoder(
                context, "%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level " + QuietLogging.MESSAGE + "%n"));
        SizeAndTimeBasedRollingPolicy<ILoggingEvent> policy = new SizeAndTimeBasedRollingPolicy<>();
        policy.setContext(context);
        policy.setParent(files);
        policy.setFileNamePattern(
                folder.toString().replace('\\', '/').replaceAll("[%()]", "\\\\$0") + "/quant.%d.%i.log");
        policy.setMaxFileSize(FileSize.valueOf("10MB"));
        policy.setMaxHistory(90);
        policy.setTotalSizeCap(FileSize.valueOf("500MB"));
        policy.start();
        files.setRollingPolicy(policy);
        files.start();
        if (!files.isStarted()) {
            throw QuantException.outside(folder.toString(), "the log cannot be written", "Check the permissions", null);
        }
        AppenderBase<ILoggingEvent> terminal = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                if (event.getLevel().isGreaterOrEqual(Level.WARN)) {
                    console.err().println("quant: " + Printable.of(event.getFormattedMessage()));
                }
            }
        };
        terminal.setContext(context);
        terminal.start();
        root = context.getLogger(Logger.ROOT_LOGGER_NAME);
        root.addAppender(files);
        service = context.getLogger("org.quantlims.internal");
        service.setLevel(Level.INFO);
        service.setAdditive(false);
        service.addAppender(files);
        service.addAppender(terminal);
    }

    @Override
    public void close() {
        root.detachAppender(files);
        service.detachAndStopAllAppenders();
    }
}
