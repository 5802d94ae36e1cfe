package org.headroom.plugins.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.JavaFileObject.Kind;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;

/** Gives the compiler the container's bundles as its class path, and keeps what it writes. */
final class MemoryFileManager extends ForwardingJavaFileManager<StandardJavaFileManager> {
  private final VisiblePackages packages;
  private final Map<String, byte[]> classes = new TreeMap<>();

  MemoryFileManager(StandardJavaFileManager jdk, VisiblePackages packages) throws IOException {
    super(jdk);
    jdk.setLocation(StandardLocation.CLASS_PATH, List.of());
    this.packages = packages;
  }

  static JavaFileObject source(String name, String text) {
    return new SimpleJavaFileObject(uri(name), Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
      }

      /** The file need not be named after its class. It is never module-info or package-info. */
      @Override
      public boolean isNameCompatible(String simpleName, Kind wanted) {
        return wanted == Kind.SOURCE && !simpleName.endsWith("-info");
      }
    };
  }

  /** The class files that were written, by their paths in a jar. */
  Map<String, byte[]> classes() {
    return classes;
  }

  @Override
  public Iterable<JavaFileObject> list(
      Location location, String packageName, Set<Kind> kinds, boolean recurse) throws IOException {
    if (location != StandardLocation.CLASS_PATH || !kinds.contains(Kind.CLASS)) {
      return super.list(location, packageName, kinds, recurse);
    }
    return packages.classFiles(packageName).stream().<JavaFileObject>map(BundleClass::new).toList();
  }

  @Override
  public String inferBinaryName(Location location, JavaFileObject file) {
    if (file instanceof BundleClass) {
      String path = file.getName();
      return path.substring(1, path.length() - Kind.CLASS.extension.length()).replace('/', '.');
    }
    return super.inferBinaryName(location, file);
  }

  @Override
  public JavaFileObject getJavaFileForOutput(
      Location location, String className, Kind kind, FileObject sibling) {
    String path = className.replace('.', '/') + kind.extension;
    return new SimpleJavaFileObject(uri(path), kind) {
      @Override
      public OutputStream openOutputStream() {
        return new ByteArrayOutputStream() {
          @Override
          public void close() {
            classes.put(path, toByteArray());
          }
        };
      }
    };
  }

  private static URI uri(String path) {
    return URI.create("memory:/" + URLEncoder.encode(path, UTF_8).replace("+", "%20"));
  }

  private static final class BundleClass extends SimpleJavaFileObject {
    private final URL entry;

    BundleClass(URL entry) {
      super(uri(entry.getPath().substring(1)), Kind.CLASS);
      this.entry = entry;
    }

    @Override
    public InputStream openInputStream() throws IOException {
      return entry.openStream();
    }
  }
}
