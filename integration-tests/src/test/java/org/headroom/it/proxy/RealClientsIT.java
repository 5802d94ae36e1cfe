package org.headroom.it.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import com.anthropic.client.AnthropicClient;
import com.anthropic.client.okhttp.AnthropicOkHttpClient;
import com.anthropic.core.http.StreamResponse;
import com.anthropic.models.messages.MessageCreateParams;
import com.anthropic.models.messages.RawMessageStreamEvent;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.it.server.Server;
import org.headroom.it.support.Headroom;
import org.headroom.it.support.Ports;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kohsuke.github.GHRepository;
import org.kohsuke.github.GHTag;
import org.kohsuke.github.GitHubBuilder;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.apache5.Apache5HttpClient;
import software.amazon.awssdk.http.apache5.ProxyConfiguration;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.S3Object;

/** Unchanged SDKs do their jobs through a port, against mocks on loopback. */
@Tag("long")
class RealClientsIT {
  private static final int GITHUB = Ports.free();
  private static final int ANTHROPIC = Ports.free();
  private static final int S3 = Ports.free();

  private static MockApis apis;
  private static Server proxy;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    System.setProperty("aws.disableEc2Metadata", "true");
    apis = new MockApis();
    Path file =
        Files.writeString(
            folder.resolve("apis.yaml"),
            """
            links: [{id: a}, {id: b}, {id: c}]
            flows:
              - {id: github, route: [a], listen: %2$d, target: "%1$s/api/v3"}
              - {id: anthropic, route: [b], listen: %3$d, target: "%1$s/llm"}
              - {id: s3, route: [c], listen: %4$d, target: "%1$s"}
            """
                .formatted(apis.url(), GITHUB, ANTHROPIC, S3));
    proxy =
        new Server(
            Headroom.command(
                "proxy", file, "--json", "--port=0", "--data", folder.resolve("data")));
  }

  @AfterAll
  static void stop() throws IOException {
    proxy.close();
    apis.close();
  }

  @Test
  void aGitHubClientFollowsARedirectAndPages() throws IOException {
    GHRepository repository =
        new GitHubBuilder()
            .withEndpoint(local(GITHUB).toString())
            .withOAuthToken(MockApis.KEY, "o")
            .build()
            .getRepository("o/old");
    assertThat(repository.listTags().toList())
        .map(GHTag::getName)
        .containsExactly("v1", "v2", "v3");
  }

  @Test
  void anthropicsSdkGetsEachEventAsItIsSent() {
    AnthropicClient client =
        AnthropicOkHttpClient.builder()
            .baseUrl(local(ANTHROPIC).toString())
            .apiKey(MockApis.KEY)
            .build();
    MessageCreateParams count =
        MessageCreateParams.builder().model("mock").maxTokens(9).addUserMessage("Count.").build();
    List<String> words = new ArrayList<>();
    try (StreamResponse<RawMessageStreamEvent> events = client.messages().createStreaming(count)) {
      events.stream()
          .forEach(
              event -> {
                words.add(event.asContentBlockDelta().delta().asText().text());
                apis.wordsSeen.release();
              });
    } finally {
      client.close();
    }
    assertThat(words).containsExactly("one", "two", "three");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void awsSignaturesHoldWithThePortAsProxyOrAsEndpoint(boolean asProxy) {
    ProxyConfiguration via =
        ProxyConfiguration.builder()
            .useEnvironmentVariableValues(false)
            .useSystemPropertyValues(false)
            .endpoint(asProxy ? local(S3) : null)
            .build();
    try (S3Client s3 =
        S3Client.builder()
            .httpClientBuilder(Apache5HttpClient.builder().proxyConfiguration(via))
            .endpointOverride(asProxy ? URI.create(apis.url()) : local(S3))
            .forcePathStyle(true)
            .region(Region.US_EAST_1)
            .credentialsProvider(
                StaticCredentialsProvider.create(AwsBasicCredentials.create("id", MockApis.KEY)))
            .build()) {
      RequestBody body = RequestBody.fromBytes(new byte[2_000_000]);
      String received = s3.putObject(put -> put.bucket("bucket").key("a b/é"), body).versionId();
      assertThat(Integer.parseInt(received))
          .as("with its chunks' signatures")
          .isGreaterThan(2_000_000);
      assertThat(s3.listObjectsV2Paginator(list -> list.bucket("bucket")).contents())
          .map(S3Object::key)
          .containsExactly("first", "second");
    }
  }

  private static URI local(int port) {
    return URI.create("http://127.0.0.1:" + port);
  }
}
