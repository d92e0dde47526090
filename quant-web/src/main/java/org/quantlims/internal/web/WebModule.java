package org.quantlims.internal.web;

import com.google.inject.AbstractModule;
import com.google.inject.Injector;
import com.google.inject.Provides;
import java.util.List;
import org.quantlims.internal.web.audit.AuditScreen;
import org.quantlims.internal.web.batch.ApprovalActions;
import org.quantlims.internal.web.batch.DownloadActions;
import org.quantlims.internal.web.batch.DraftActions;
import org.quantlims.internal.web.batches.BatchesScreen;
import org.quantlims.internal.web.columns.ColumnsScreen;
import org.quantlims.internal.web.history.HistoryScreen;
import org.quantlims.internal.web.http.Gate;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.Screen;
import org.quantlims.internal.web.http.Site;
import org.quantlims.internal.web.http.WebServer;
import org.quantlims.internal.web.injections.InjectionsScreen;
import org.quantlims.internal.web.method.MethodScreen;
import org.quantlims.internal.web.method.VendorAction;
import org.quantlims.internal.web.orders.OrdersScreen;
import org.quantlims.internal.web.outbox.OutboxScreen;
import org.quantlims.internal.web.periods.PeriodsScreen;
import org.quantlims.internal.web.quality.QualityScreen;
import org.quantlims.internal.web.review.ReviewScreen;
import org.quantlims.internal.web.sample.SampleScreen;
import org.quantlims.internal.web.users.UsersScreen;

/** Wires the workbench: one site, and every screen that it serves. Install it beside the service's module. */
public final class WebModule extends AbstractModule {
    private static final List<Class<? extends Screen>> SCREENS = List.of(
            BatchesScreen.class,
            DraftActions.class,
            DownloadActions.class,
            ReviewScreen.class,
            InjectionsScreen.class,
            MethodScreen.class,
            VendorAction.class,
            ColumnsScreen.class,
            OrdersScreen.class,
            PeriodsScreen.class,
            HistoryScreen.class,
            SampleScreen.class,
            OutboxScreen.class,
            ApprovalActions.class,
            QualityScreen.class,
            AuditScreen.class,
            UsersScreen.class);

    private final Site site;

    public WebModule(Site site) {
        this.site = site;
    }

    /** Starts to serve a service's batches, or throws if the address cannot be had. */
    public static WebServer start(Injector service, Site site) {
        return WebServer.start(
                site, service.createChildInjector(new WebModule(site)).getInstance(Gate.class));
    }

    @Override
    protected void configure() {
        bind(Site.class).toInstance(site);
    }

    @Provides
    static Routes routes(Injector injector) {
        Routes routes = new Routes();
        SCREENS.forEach(screen -> injector.getInstance(screen).addTo(routes));
        return routes;
    }
}
