<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.headroom</groupId>
    <artifactId>headroom-bundles</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>headroom-store</artifactId>
  <name>Headroom durable controller state</name>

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
      <groupId>org.eclipse.collections</groupId>
      <artifactId>eclipse-collections</artifactId>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2-mvstore</artifactId>
      <!-- Not 2.5.252: after a crash it loses synced commits and stops reusing space; see CrashTest. -->
    </dependency>
  </dependencies>
</project>
