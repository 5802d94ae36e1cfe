package org.headroom.plugins.internal.source;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.annotation.processing.SupportedSourceVersion;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.headroom.api.service.Provides;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;

/** Finds the services of a file while it is compiled, so that a mistake gets a line number. */
@SupportedAnnotationTypes("*")
@SupportedSourceVersion(SourceVersion.RELEASE_17)
final class ServiceFinder extends AbstractProcessor {
  private static final String PROVIDES = Provides.class.getName();
  private static final String COMPONENTS = "org.osgi.service.component.annotations.";
  private static final Pattern USABLE_NAME = Pattern.compile("[A-Za-z0-9_-]+(\\.[A-Za-z0-9_-]+)*");
  private static final String NEEDS_PROJECT =
      " has no effect in one file; remove it, or use a project from 'headroom plugin new'";

  private final VisiblePackages packages;
  private final List<DeclaredService> services = new ArrayList<>();

  ServiceFinder(VisiblePackages packages) {
    this.packages = packages;
  }

  List<DeclaredService> services() {
    return services;
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    SourceElements source = new SourceElements(processingEnv);
    List<TypeElement> types = withNested(round.getRootElements()).toList();
    for (TypeElement type : types) {
      source.annotation(type, PROVIDES).ifPresent(given -> add(source, type, given, round));
    }
    if (types.stream().allMatch(type -> source.annotation(type, PROVIDES).isEmpty())) {
      for (TypeElement type : types) {
        if (!kinds(type).isEmpty()) {
          source.error(type, type + " has no name; put @Provides(name = \"...\") above the class");
        }
      }
    }
    for (TypeElement annotation : annotations) {
      if (annotation.toString().startsWith(COMPONENTS)) {
        round
            .getElementsAnnotatedWith(annotation)
            .forEach(element -> refuseLifecycle(source, element, annotation));
      }
    }
    return false;
  }

  /** A plain {@code @Component} asks for what happens anyway, so a project's class works here. */
  private static void refuseLifecycle(SourceElements source, Element element, TypeElement used) {
    if (!used.toString().equals(COMPONENTS + "Component")
        || source.annotation(element, PROVIDES).isEmpty()) {
      source.error(element, "this @" + used.getSimpleName() + NEEDS_PROJECT);
      return;
    }
    source.annotation(element, used.toString()).orElseThrow().keySet().stream()
        .filter(key -> !key.equals("service"))
        .forEach(key -> source.error(element, "'" + key + "' in @Component" + NEEDS_PROJECT));
  }

  private void add(
      SourceElements source, TypeElement type, Map<String, String> given, RoundEnvironment round) {
    List<ServiceKind> kinds = kinds(type);
    String name = String.valueOf(given.get("name"));
    String home = processingEnv.getElementUtils().getPackageOf(type).getQualifiedName().toString();
    if (kinds.isEmpty()) {
      source.error(
          type,
          type + " has @Provides, but implements no factory, such as Policy.Factory; add one");
    } else if (!canBeCreated(type)) {
      source.error(
          type,
          type
              + " cannot be created; make it a public class that is not abstract (and is static, if"
              + " nested), with a public constructor without parameters");
    } else if (!isUsable(name)) {
      source.error(
          type,
          "'%s' cannot name a service; use a-z, A-Z, 0-9, -, _ and dots between words, and not 'default'"
              .formatted(name));
    } else if (packages.contains(home) || home.startsWith("java.")) {
      source.error(
          type, "the package " + home + " is taken; choose another, or leave the line out");
    } else {
      String binaryName = processingEnv.getElementUtils().getBinaryName(type).toString();
      DeclaredService service = new DeclaredService(binaryName, kinds, given);
      new SettingsFinder(source, service.definition).describe(type, round.getRootElements());
      if (services.stream().anyMatch(other -> other.id.equals(service.id))) {
        source.error(type, "this file has a " + kinds.get(0) + " " + name + " already; rename one");
      }
      services.add(service);
    }
  }

  static boolean isUsable(String name) {
    return USABLE_NAME.matcher(name).matches() && !name.equals(ServiceChoice.DEFAULT.name());
  }

  private List<ServiceKind> kinds(TypeElement type) {
    return Stream.of(ServiceKind.values()).filter(kind -> isA(type, kind.factoryType())).toList();
  }

  private boolean isA(TypeElement type, Class<?> parent) {
    Element wanted = processingEnv.getElementUtils().getTypeElement(parent.getCanonicalName());
    return processingEnv.getTypeUtils().isSubtype(type.asType(), wanted.asType());
  }

  private static boolean canBeCreated(TypeElement type) {
    Set<Modifier> modifiers = type.getModifiers();
    return modifiers.contains(Modifier.PUBLIC)
        && !modifiers.contains(Modifier.ABSTRACT)
        && (type.getNestingKind() == NestingKind.TOP_LEVEL || modifiers.contains(Modifier.STATIC))
        && ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
            .filter(constructor -> constructor.getParameters().isEmpty())
            .anyMatch(constructor -> constructor.getModifiers().contains(Modifier.PUBLIC));
  }

  private static Stream<TypeElement> withNested(Collection<? extends Element> elements) {
    return ElementFilter.typesIn(elements).stream()
        .flatMap(type -> Stream.concat(Stream.of(type), withNested(type.getEnclosedElements())));
  }
}
