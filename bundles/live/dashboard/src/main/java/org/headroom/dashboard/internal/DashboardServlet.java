package org.headroom.dashboard.internal;

import jakarta.servlet.Servlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;

/** The files under {@code web/}, with a policy that lets the page load nothing else. */
@Component(service = Servlet.class, property = "osgi.http.whiteboard.servlet.pattern=/")
public final class DashboardServlet extends HttpServlet {
  private static final long serialVersionUID = 1;
  private static final Pattern FILE = Pattern.compile("(?:/\\w+)+(?:\\.\\w+)?\\.(html|css|js|svg)");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response) {
    String path = request.getRequestURI().equals("/") ? "/index.html" : request.getRequestURI();
    Matcher file = FILE.matcher(path);
    try (InputStream content =
        path.length() < 100 && file.matches()
            ? getClass().getResourceAsStream("/web" + path)
            : null) {
      if (content == null) {
        response.sendError(HttpServletResponse.SC_NOT_FOUND);
        return;
      }
      response.setContentType(TYPES.get(file.group(1)) + ";charset=utf-8");
      response.setHeader(
          "Content-Security-Policy",
          "default-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'");
      response.setHeader("X-Content-Type-Options", "nosniff");
      response.setHeader("Cache-Control", "no-cache");
      content.transferTo(response.getOutputStream());
    } catch (IOException e) {
      // The browser has left, which is no fault of the server.
    }
  }
}
