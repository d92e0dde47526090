package org.quantlims.internal.web.http;

/** A part of the workbench, with its pages and the forms that they post. */
public interface Screen {
    void addTo(Routes routes);
}
