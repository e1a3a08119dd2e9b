package org.shapeletmil.bench.internal.run;

import com.google.common.base.Splitter;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Provider;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.read.DataReaderProvider;
import org.shapeletmil.api.view.ViewProvider;

/**
 * A hash of the code that makes a column's results, so that a changed plug-in is run again.
 *
 * <p>A column of built-in parts depends on the library alone. A plug-in may call into any jar, so a
 * column that may use one depends on the whole class path.
 */
public final class CodeDigest {
  private final List<Provider<?>> plugins = new ArrayList<>();
  private final Set<Path> library = new LinkedHashSet<>();
  private final Map<Path, HashCode> known = new HashMap<>();
  private final Path out;

  /** Looks at what is installed, for a run that writes to {@code out}. */
  public CodeDigest(Path out) {
    this.out = out.toAbsolutePath().normalize();
    for (Registry<?> family : Plugins.load().all()) {
      for (Provider<?> provider : family.providers()) {
        if (provider.getClass().getName().matches("org\\.shapeletmil\\.\\w+\\.internal\\..*")) {
          origin(provider).ifPresent(library::add);
        } else {
          plugins.add(provider);
        }
      }
    }
  }

  /** Returns the hash for a column. */
  public String of(TrainingOptions options) {
    Set<Path> places = new LinkedHashSet<>(library);
    String named = String.join(" ", options.asMap().values());
    // Views and readers offer themselves without being named.
    if (plugins.stream()
        .anyMatch(
            one ->
                one instanceof ViewProvider
                    || one instanceof DataReaderProvider
                    || named.contains(one.name()))) {
      plugins.forEach(plugin -> origin(plugin).ifPresent(places::add));
      classPath().forEach(entry -> addWithItsLibraries(entry, places, new HashSet<>()));
    }
    Hasher all = Hashing.murmur3_128().newHasher();
    places.forEach(place -> all.putBytes(known.computeIfAbsent(place, this::hash).asBytes()));
    return all.hash().toString();
  }

  /** A jar's manifest may add more to the class path. */
  private static void addWithItsLibraries(Path entry, Set<Path> places, Set<Path> seen) {
    places.add(entry);
    if (!seen.add(entry) || !Files.isRegularFile(entry)) {
      return;
    }
    try (JarFile jar = new JarFile(entry.toFile())) {
      Manifest manifest = Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new);
      String more =
          Objects.requireNonNullElse(manifest.getMainAttributes().getValue("Class-Path"), "");
      for (String library : Splitter.on(' ').omitEmptyStrings().split(more)) {
        file(entry.toRealPath().toUri().resolve(library).toURL())
            .ifPresent(path -> addWithItsLibraries(path, places, seen));
      }
    } catch (IOException | IllegalArgumentException e) {
      // Java passes over such an entry too.
    }
  }

  private static Optional<Path> origin(Object plugin) {
    return Optional.ofNullable(plugin.getClass().getProtectionDomain().getCodeSource())
        .map(CodeSource::getLocation)
        .flatMap(CodeDigest::file);
  }

  private static List<Path> classPath() {
    List<Path> entries = new ArrayList<>();
    for (ClassLoader loader = Thread.currentThread().getContextClassLoader();
        loader != null;
        loader = loader.getParent()) {
      if (loader instanceof URLClassLoader urls) {
        Stream.of(urls.getURLs()).forEach(url -> file(url).ifPresent(entries::add));
      }
    }
    Stream.of("java.class.path", "jdk.module.path")
        .flatMap(
            key ->
                Splitter.on(File.pathSeparatorChar)
                    .omitEmptyStrings()
                    .splitToStream(System.getProperty(key, "")))
        .map(entry -> new File(entry).getAbsoluteFile())
        .filter(File::exists)
        .forEach(entry -> entries.add(entry.toPath().normalize()));
    return entries;
  }

  private static Optional<Path> file(URL url) {
    try {
      return url.getProtocol().equals("file")
          ? Optional.of(Path.of(url.toURI()))
          : Optional.empty();
    } catch (URISyntaxException | IllegalArgumentException e) {
      return Optional.of(Path.of(url.getPath()));
    }
  }

  /** A jar counts by its entries' checksums, so that packing it again changes nothing. */
  private HashCode hash(Path place) {
    Hasher hasher = Hashing.murmur3_128().newHasher();
    try {
      if (Files.isDirectory(place)) {
        hashFolder(place, hasher);
      } else {
        try (ZipFile jar = new ZipFile(place.toFile())) {
          jar.stream()
              .sorted(Comparator.comparing(ZipEntry::getName))
              .forEach(entry -> hasher.putUnencodedChars(entry.getName()).putLong(entry.getCrc()));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      // Java loads nothing from what cannot be read.
      hasher.putUnencodedChars("unreadable");
    }
    return hasher.hash();
  }

  /** Where the folder also holds the user's work, such as these results, only its classes count. */
  private void hashFolder(Path folder, Hasher hasher) throws IOException {
    boolean working = out.startsWith(folder) || Path.of("").toAbsolutePath().startsWith(folder);
    try (Stream<Path> walk = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : walk.filter(Files::isRegularFile).sorted().toList()) {
        if (!working || file.toString().endsWith(".class")) {
          hasher.putUnencodedChars(folder.relativize(file).toString());
          hasher.putBytes(MoreFiles.asByteSource(file).hash(Hashing.murmur3_128()).asBytes());
        }
      }
    }
  }
}
