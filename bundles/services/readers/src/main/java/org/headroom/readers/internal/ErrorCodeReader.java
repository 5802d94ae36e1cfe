package org.headroom.readers.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.api.quota.Assessment;
import org.headroom.api.quota.Assessment.Outcome;
import org.headroom.api.quota.ResponseReader;
import org.headroom.api.quota.TargetResponse;
import org.headroom.api.service.Context;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The reader {@code error-codes}, for the APIs that refuse with another status than 429. */
@Component
@Provides(name = "error-codes", rank = -10)
@Designate(ocd = ErrorCodeReader.Config.class)
public final class ErrorCodeReader implements ResponseReader.Factory {
  @ObjectClassDefinition(description = "Throttling errors of AWS, Google, GitHub, Slack and others")
  @interface Config {}

  /** A code must stand as a whole value, since an ordinary error may quote the request. */
  private static final Pattern CODE =
      Pattern.compile(
          "(?:^|[\"#]|<Code>)(?:"
              // AWS
              + "(?:EC2|Request)?Throttl(?:ing|ed)(?:Exception)?|TooManyRequestsException|SlowDown"
              + "|ProvisionedThroughputExceededException|(?:Request|Bandwidth)LimitExceeded"
              // Google
              + "|(?:r|userR)ateLimitExceeded|dailyLimitExceeded|quotaExceeded|RESOURCE_EXHAUSTED"
              // GitHub's and Shopify's GraphQL, and Slack
              + "|RATE_LIMIT(?:ED|_EXCEEDED)?|THROTTLED|rate_?limited"
              + ")(?:$|[\"<:])");

  private static final Pattern MESSAGE =
      Pattern.compile("(?i)\\brate (?:limit )?exceeded|secondary rate limit|too many requests");

  /** GraphQL and Slack give their errors the status 200. Other bodies are the user's data. */
  private static final Pattern ERROR_AS_SUCCESS =
      Pattern.compile(
          "\\s*\\{\\s*(?:\"data\"\\s*:\\s*null\\s*,\\s*)?\"(?:errors\"|ok\"\\s*:\\s*false)");

  /** Discord's and Google's. */
  private static final Pattern PAUSE =
      Pattern.compile("\"(?:retry_after|retryDelay)\"\\s*:\\s*\"?(" + Wait.NUMBER + ")");

  @Override
  public ResponseReader create(Context context) {
    context.settings(Config.class); // Refuses any setting.
    return ErrorCodeReader::read;
  }

  private static Assessment read(TargetResponse response) {
    String body = response.body();
    if (response.status() < 400 && !ERROR_AS_SUCCESS.matcher(body).lookingAt()) {
      return Assessment.NONE;
    }
    boolean throttled =
        CODE.matcher(response.header("x-amzn-errortype")).find()
            || CODE.matcher(body).find()
            || MESSAGE.matcher(body).find();
    Matcher pause = PAUSE.matcher(body);
    return Assessment.NONE
        .withOutcome(throttled ? Outcome.THROTTLED : Outcome.UNKNOWN)
        .withRetryAfter(pause.find() ? Double.parseDouble(pause.group(1)) : 0);
  }
}
