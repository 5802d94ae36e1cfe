package org.headroom.proxy.internal;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * One command's port at the {@link RunHost} of a data folder. If that has none, or loses it while
 * the command runs, a proxy is started in the background.
 */
final class RunLease {
  /** A start also fails while the folder's last proxy is still ending. */
  private static final int STARTS = 3;

  private final Path data;
  private final Properties wishes;
  private final Thread holder = new Thread(this::hold, "headroom-lease");
  private volatile Socket socket;
  private volatile boolean ending;
  private volatile String summary = "headroom: the proxy stopped, so there are no figures";

  RunLease(Path data, Properties wishes) throws IOException, InterruptedException {
    this.data = data;
    this.wishes = wishes;
    socket = acquire();
    holder.setDaemon(true);
    holder.start();
  }

  int port() {
    return Integer.parseInt(wishes.getProperty("port"));
  }

  /** Gives the port back, and returns a line on what came through it. */
  String end() throws InterruptedException {
    ending = true;
    try {
      socket.shutdownOutput();
    } catch (IOException gone) {
      return summary;
    }
    holder.join(10_000);
    return summary;
  }

  private void hold() {
    try {
      while (!ending) {
        try (Socket held = socket) {
          summary = new DataInputStream(held.getInputStream()).readUTF();
        } catch (IOException stopped) {
          socket = ending ? socket : acquire();
        }
      }
    } catch (IOException | InterruptedException | BadInputException e) {
      System.err.println("headroom: the command has lost its port: " + e.getMessage());
    }
  }

  private Socket acquire() throws IOException, InterruptedException {
    Socket host = connect();
    if (host == null) {
      host = start();
    }
    DataOutputStream out = new DataOutputStream(host.getOutputStream());
    out.writeInt(wishes.size());
    for (String name : wishes.stringPropertyNames()) {
      out.writeUTF(name + "=" + wishes.getProperty(name));
    }
    String answer = new DataInputStream(host.getInputStream()).readUTF();
    if (!answer.matches("\\d+")) {
      host.close();
      throw new BadInputException(answer);
    }
    wishes.put("port", answer);
    return host;
  }

  /** The port may be anyone's by now, so each side shows a secret from the folder. */
  private @Nullable Socket connect() {
    try {
      List<String> contact = Files.readAllLines(data.resolve(RunHost.CONTACT));
      Socket host = new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(contact.get(0)));
      host.setSoTimeout(30_000);
      new DataOutputStream(host.getOutputStream()).writeUTF(contact.get(1));
      if (new DataInputStream(host.getInputStream()).readUTF().equals(contact.get(2))) {
        host.setSoTimeout(0);
        return host;
      }
      host.close();
      return null;
    } catch (IOException | NumberFormatException | IndexOutOfBoundsException absent) {
      return null;
    }
  }

  private Socket start() throws IOException, InterruptedException {
    if (data.toFile().mkdirs() && File.separatorChar == '/') {
      Files.setPosixFilePermissions(data, PosixFilePermissions.fromString("rwx------"));
    }
    File log = data.resolve("run.log").toFile();
    try (FileChannel turn = FileChannel.open(data.resolve("run.lock"), CREATE, WRITE)) {
      turn.lock();
      Process proxy = null;
      for (int starts = 0; ; Thread.sleep(20)) {
        Socket host = connect();
        if (host != null) {
          return host;
        } else if (proxy == null || !proxy.isAlive()) {
          if (starts++ == STARTS) {
            throw new IOException("no proxy could be started: " + Files.readString(log.toPath()));
          }
          proxy = proxyCommand().redirectErrorStream(true).redirectOutput(log).start();
        }
      }
    }
  }

  /** In a session of its own, it outlives the terminal and the signals of this command. */
  private ProcessBuilder proxyCommand() {
    List<String> words = new ArrayList<>();
    Stream.of("/usr/bin/setsid").filter(path -> new File(path).canExecute()).forEach(words::add);
    String script = File.separatorChar == '/' ? "headroom" : "headroom.cmd";
    words.add(Path.of(System.getProperty("headroom.home", "."), "bin", script).toString());
    words.addAll(List.of("proxy", "--for-run", "--port=0", "--data=" + data));
    return new ProcessBuilder(words).directory(data.toFile());
  }
}
