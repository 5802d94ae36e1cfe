package org.headroom.cluster.internal.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import okhttp3.tls.HeldCertificate;
import org.headroom.api.BadInputException;
import org.headroom.common.Tls;
import org.jspecify.annotations.Nullable;

/** Writes the files of a new cluster: an authority, and a key and settings for each who joins. */
public final class ClusterFolder {
  private static final String CA_FILE = "ca.pem";

  private ClusterFolder() {}

  /** Returns the settings files: one for each member, and last the client's. */
  public static List<Path> write(Path folder, List<MemberAddress> members, int days)
      throws IOException {
    List<String> names = new ArrayList<>();
    members.forEach(member -> names.add("member-" + (names.size() + 1)));
    names.add("client");

    Map<String, String> files = new LinkedHashMap<>();
    // It tells this cluster's certificates from another's at a glance.
    String cluster = "Headroom cluster " + UUID.randomUUID().toString().substring(0, 8);
    HeldCertificate authority = draft("ca", cluster, days).certificateAuthority(0).build();
    files.put(CA_FILE, authority.certificatePem());
    files.put("ca-key.pem", authority.privateKeyPkcs8Pem());
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      HeldCertificate own =
          draft(name, cluster, days).signedBy(authority).serialNumber(i + 2L).build();
      files.put(name + ".pem", own.privateKeyPkcs8Pem() + own.certificatePem());
      files.put(
          name + ".properties",
          settings(name, members, i < members.size() ? members.get(i) : null));
    }
    requireRoom(folder, files.keySet());
    Files.createDirectories(folder);
    for (Map.Entry<String, String> file : files.entrySet()) {
      create(folder.resolve(file.getKey()), file.getValue());
    }
    return names.stream().map(name -> folder.resolve(name + ".properties")).toList();
  }

  /** Valid since yesterday, for machines whose clocks are behind. */
  private static HeldCertificate.Builder draft(String name, String cluster, int days) {
    long now = System.currentTimeMillis();
    return new HeldCertificate.Builder()
        .ecdsa256()
        .commonName(name)
        .organizationalUnit(cluster)
        .validityInterval(now - TimeUnit.DAYS.toMillis(1), now + TimeUnit.DAYS.toMillis(days));
  }

  private static void requireRoom(Path folder, Set<String> files) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(folder + " is a file; give --out a folder");
    }
    for (Path file : files.stream().map(folder::resolve).toList()) {
      if (Files.exists(file)) {
        throw new BadInputException(
            file + " exists, and a cluster may depend on it; give --out another folder");
      }
    }
  }

  private static String settings(
      String name, List<MemberAddress> members, @Nullable MemberAddress own) {
    String use =
        own == null
            ? "Give this file to --cluster."
            : "Start this member with: headroom node " + name + ".properties";
    String all = members.stream().map(MemberAddress::toString).collect(Collectors.joining(", "));
    String address = own == null ? "" : "address = " + own + "\n";
    return "# %s\nformat = %s\nmembers = %s\n%sca = %s\ncertificate = %s.pem\n"
        .formatted(use, ClusterConfig.FORMAT, all, address, CA_FILE, name);
  }

  /** A file with a key is the owner's alone from its first moment. */
  private static void create(Path file, String content) throws IOException {
    if (!content.contains(Tls.PRIVATE_KEY)) {
      Files.createFile(file);
    } else if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createFile(
          file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    } else {
      AclFileAttributeView acl =
          Files.getFileAttributeView(Files.createFile(file), AclFileAttributeView.class);
      acl.setAcl(
          List.of(
              AclEntry.newBuilder()
                  .setType(AclEntryType.ALLOW)
                  .setPrincipal(acl.getOwner())
                  .setPermissions(AclEntryPermission.values())
                  .build()));
    }
    Files.writeString(file, content);
  }
}
