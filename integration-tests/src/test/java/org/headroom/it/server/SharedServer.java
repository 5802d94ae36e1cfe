package org.headroom.it.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Gives test classes one server between them; each test uses networks of its own. */
final class SharedServer implements ParameterResolver {
  static final Path DATA =
      Headroom.ROOT.resolve("integration-tests/target/server-" + System.nanoTime());

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == Server.class;
  }

  @Override
  public Server resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return context
        .getRoot()
        .getStore(ExtensionContext.Namespace.create(SharedServer.class))
        .getOrComputeIfAbsent(
            "server",
            unused -> {
              try {
                return Server.start(
                    DATA,
                    "--simulate",
                    Headroom.HOME.resolve("examples/office.yaml"),
                    "--round",
                    0.5,
                    "--deadline",
                    60);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            },
            Server.class);
  }
}
