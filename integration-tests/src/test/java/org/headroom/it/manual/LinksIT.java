package org.headroom.it.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every relative link in the manual leads to a file, and to a heading if it names one. */
class LinksIT {
  private static final Pattern LINK =
      Pattern.compile(
          "(?m)(?:]\\(|^\\[[^]]+]: |(?:src|href)=\")(?!\\w+:)([^\\s)\"#]*)(?:#([^\\s)\"]*))?");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");

  @Test
  void allResolve() throws IOException {
    List<String> broken = new ArrayList<>(broken(Headroom.ROOT.resolve("README.md")));
    broken.addAll(broken(Headroom.ROOT.resolve("CHANGELOG.md")));
    try (Stream<Path> files = Files.walk(Headroom.ROOT.resolve("docs"))) {
      for (Path page : files.filter(file -> file.toString().endsWith(".md")).toList()) {
        broken.addAll(broken(page));
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void aMissingFileOrHeadingIsFound(@TempDir Path folder) throws IOException {
    Path page =
        Files.writeString(
            folder.resolve("a.md"),
            """
            # The `send` command's rate
            ## Twice
            ## Twice
            [1](#the-send-commands-rate) [2](a.md#twice-1) [3](https://example.org/#x) `a[4](b)`
            [5](b.md) ![6](c.png) [7](#comment)
            ```sh
            # comment
            ```
            """);
    assertThat(broken(page)).containsExactly("a.md: b.md", "a.md: c.png", "a.md: #comment");
  }

  private static List<String> broken(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (MatchResult link :
        LINK.matcher(prose(page).replaceAll("`[^`]*`", "")).results().toList()) {
      Path file = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      String anchor = link.group(2);
      if (!Files.exists(file) || (anchor != null && !anchors(file).contains(anchor))) {
        broken.add(
            page.getFileName() + ": " + link.group(1) + (anchor == null ? "" : "#" + anchor));
      }
    }
    return broken;
  }

  /** As GitHub makes them of the headings. */
  private static Set<String> anchors(Path page) throws IOException {
    Set<String> anchors = new HashSet<>();
    for (MatchResult heading : HEADING.matcher(prose(page)).results().toList()) {
      String anchor =
          heading
              .group(1)
              .toLowerCase(Locale.ROOT)
              .replaceAll("]\\([^)]*\\)|[^\\p{L}\\p{N} _-]", "")
              .replace(' ', '-');
      String unique = anchor;
      for (int repeat = 1; !anchors.add(unique); repeat++) {
        unique = anchor + "-" + repeat;
      }
    }
    return anchors;
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?ms)^ *```.*?^ *```$", "");
  }
}
