package dev.isodiff.report.html;

import freemarker.template.ObjectWrapper;
import freemarker.template.TemplateHashModel;
import freemarker.template.TemplateModel;
import freemarker.template.TemplateModelException;
import freemarker.template.TemplateScalarModel;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A record or an enum constant as a template sees it: each public method without parameters is a
 * property. FreeMarker's own model goes through JavaBeans, which takes longer than a short run.
 */
final class ObjectModel implements TemplateHashModel, TemplateScalarModel {
  private static final ClassValue<Map<String, Method>> PROPERTIES =
      new ClassValue<>() {
        @Override
        protected Map<String, Method> computeValue(Class<?> type) {
          Map<String, Method> properties = new HashMap<>();
          for (Method method : type.getMethods()) {
            if (method.getParameterCount() == 0 && method.getReturnType() != void.class) {
              // Spares each call the check of its caller.
              method.trySetAccessible();
              properties.put(method.getName(), method);
            }
          }
          return properties;
        }
      };

  private final Object value;
  private final ObjectWrapper wrapper;

  ObjectModel(Object value, ObjectWrapper wrapper) {
    this.value = value;
    this.wrapper = wrapper;
  }

  @Override
  public @Nullable TemplateModel get(String name) throws TemplateModelException {
    Method property = PROPERTIES.get(value.getClass()).get(name);
    if (property == null) {
      // To a template, null means "empty", which would hide a misspelt or renamed property.
      throw new TemplateModelException(value.getClass().getName() + " has no property " + name);
    }
    try {
      return wrapper.wrap(property.invoke(value));
    } catch (ReflectiveOperationException e) {
      throw new TemplateModelException(property + " failed", e);
    }
  }

  @Override
  public boolean isEmpty() {
    return false;
  }

  @Override
  public String getAsString() {
    return value.toString();
  }
}
