package org.chordale.internal.model;

import org.chordale.internal.sites.OrderRequest;
import org.chordale.internal.support.BuildMonitor;

/** Builds the diagrams of one set of sites by rising order, and keeps what the next order can use. */
@FunctionalInterface
public interface DiagramFactory {
    DiagramModel build(OrderRequest request, BuildMonitor monitor);
}
