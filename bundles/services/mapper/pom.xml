<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.headroom</groupId>
    <artifactId>headroom-bundles</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>headroom-mapper</artifactId>
  <name>Headroom mappers</name>

  <dependencies>
    <dependency>
      <groupId>org.headroom</groupId>
      <artifactId>headroom-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.headroom</groupId>
      <artifactId>headroom-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
