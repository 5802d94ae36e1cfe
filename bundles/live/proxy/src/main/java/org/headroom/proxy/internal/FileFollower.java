package org.headroom.proxy.internal;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.topology.InputBytes;
import org.jspecify.annotations.Nullable;

/** Applies edits of the file. One that cannot be applied changes nothing, and is reported once. */
final class FileFollower {
  private static final System.Logger LOG = System.getLogger(FileFollower.class.getName());

  private final Path path;
  private final RunningProxy proxy;
  private final ControllerClient controller;
  private volatile ProxyFile current;
  private volatile boolean reloading;
  private boolean declared;
  private byte[] lastSeen;
  private byte[] lastTried;

  FileFollower(Path path, ProxyFile first, RunningProxy proxy, ControllerClient controller)
      throws InterruptedException {
    this.path = path;
    this.proxy = proxy;
    this.controller = controller;
    current = first;
    lastSeen = first.content();
    lastTried = lastSeen;
    apply(first);
  }

  List<FlowSpec> flows() {
    return current.flows();
  }

  /** Has the next poll apply the file even if it is unchanged, as when a port has become free. */
  void reload() {
    reloading = true;
  }

  /** Call it about twice a second. */
  void poll() throws InterruptedException {
    try {
      byte[] content = InputBytes.read(path).content();
      // An editor may be halfway through saving, so the file must be the same twice.
      boolean settled = Arrays.equals(content, lastSeen);
      lastSeen = content;
      if (settled && (reloading || !Arrays.equals(content, lastTried))) {
        reloading = false;
        lastTried = content;
        proxy.figures.fileError = null;
        edit(ProxyFile.parse(path, content));
      }
    } catch (IOException e) {
      reloading = true;
      warn(path + " cannot be read; going on as before");
    } catch (BadInputException e) {
      warn(e.getMessage() + ". The last good version stays in force");
    }
    try {
      if (!declared || proxy.isNetworkMissing()) {
        declare(current);
      }
    } catch (BadInputException e) {
      warn(e.getMessage());
    }
  }

  private void edit(ProxyFile next) throws InterruptedException {
    try {
      proxy.bind(next);
      apply(next);
      LOG.log(Level.INFO, "Applied the new " + path + ".");
    } finally {
      proxy.unbindOthers(current);
    }
  }

  private void apply(ProxyFile next) throws InterruptedException {
    declare(next);
    proxy.serve(next, controller);
    current = next;
  }

  private void declare(ProxyFile file) {
    try {
      controller.declare(file);
      declared = true;
    } catch (IOException e) {
      // Traffic must not wait for the server. The flows say that it is away.
      declared = false;
      LOG.log(Level.DEBUG, e.getMessage(), e);
    }
  }

  private void warn(@Nullable String message) {
    if (message != null && !message.equals(proxy.figures.fileError)) {
      LOG.log(Level.WARNING, message);
    }
    proxy.figures.fileError = message;
  }
}
