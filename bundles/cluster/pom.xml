<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.headroom</groupId>
    <artifactId>headroom-bundles</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>headroom-cluster</artifactId>
  <name>Headroom cluster</name>

  <dependencies>
    <dependency>
      <groupId>org.headroom</groupId>
      <artifactId>headroom-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.headroom</groupId>
      <artifactId>headroom-controller</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.headroom</groupId>
      <artifactId>headroom-plugins</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.collections</groupId>
      <artifactId>eclipse-collections</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.ignite</groupId>
      <artifactId>ignite-core</artifactId>
      <!-- Embedded: see bnd.bnd. -->
      <scope>provided</scope>
    </dependency>
    <dependency>
      <!-- Makes the certificates. Embedded too. -->
      <groupId>com.squareup.okhttp3</groupId>
      <artifactId>okhttp-tls</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
