package dev.isodiff.report.html;

import dev.isodiff.report.Content;
import dev.isodiff.report.Text;
import freemarker.core.HTMLOutputFormat;
import freemarker.template.Configuration;
import freemarker.template.DefaultObjectWrapper;
import freemarker.template.TemplateException;
import freemarker.template.TemplateExceptionHandler;
import freemarker.template.TemplateModel;
import freemarker.template.TemplateModelException;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Fills the templates. Every value is escaped. A template reads a public record's components and
 * methods as {@code page.title}, and tests an {@link Optional} with {@code ??}.
 */
public final class Pages {
  private static final Configuration FREEMARKER = configure();

  private Pages() {}

  /** The page that a template in {@code templates/} makes of a value, which it knows as "page". */
  public static Content render(String template, Object page) {
    return out -> {
      try {
        FREEMARKER.getTemplate(template).process(Map.of("page", page), out);
      } catch (TemplateException bug) {
        throw new IllegalStateException("the template " + template + " failed", bug);
      }
    };
  }

  /** The same as text, for a part of a page. */
  static String part(String template, Object page) {
    StringWriter html = new StringWriter();
    try {
      render(template, page).writeTo(html);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return html.toString();
  }

  /** Lets a template put in a {@link #part}, whose values have been escaped already. */
  static TemplateModel markup(String part) {
    try {
      return HTMLOutputFormat.INSTANCE.fromMarkup(part);
    } catch (TemplateModelException bug) {
      throw new IllegalStateException(bug);
    }
  }

  private static Configuration configure() {
    Configuration configuration = new Configuration(Configuration.VERSION_2_3_34);
    configuration.setClassForTemplateLoading(Pages.class, "/templates");
    configuration.setDefaultEncoding("UTF-8");
    configuration.setOutputFormat(HTMLOutputFormat.INSTANCE);
    configuration.setLocale(Locale.US);
    configuration.setLocalizedLookup(false);
    configuration.setLazyImports(true);
    configuration.setNumberFormat("computer");
    configuration.setTemplateUpdateDelayMilliseconds(Long.MAX_VALUE);
    configuration.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
    configuration.setLogTemplateExceptions(false);
    configuration.setFallbackOnNullLoopVariable(false);
    configuration.setObjectWrapper(new Wrapper());
    return configuration;
  }

  private static final class Wrapper extends DefaultObjectWrapper {
    Wrapper() {
      super(Configuration.VERSION_2_3_34);
    }

    @Override
    protected TemplateModel handleUnknownType(Object value) {
      return new ObjectModel(value, this);
    }

    @Override
    public TemplateModel wrap(@Nullable Object value) throws TemplateModelException {
      if (value instanceof Optional<?> optional) {
        return wrap(optional.orElse(null));
      }
      return super.wrap(value instanceof String text ? Text.visible(text) : value);
    }
  }
}
