<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.headroom</groupId>
    <artifactId>headroom-bundles</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>headroom-experiment</artifactId>
  <name>Headroom experiments</name>

  <dependencies>
    <dependency>
      <groupId>org.headroom</groupId>
      <artifactId>headroom-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.headroom</groupId>
      <artifactId>headroom-controller</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.headroom</groupId>
      <artifactId>headroom-topology</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
  </dependencies>
</project>
