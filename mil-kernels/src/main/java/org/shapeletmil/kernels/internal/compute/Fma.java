package org.shapeletmil.kernels.internal.compute;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * Multiply-add for plain loops. It is fused, as in the SIMD loops, so that both give the same bits;
 * but not on a processor without that instruction, where the JVM emulates it far too slowly.
 */
final class Fma {
  static final boolean FUSED = isInHardware();

  private Fma() {}

  static float apply(float a, float b, float c) {
    return FUSED ? Math.fma(a, b, c) : a * b + c;
  }

  private static boolean isInHardware() {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm == null || Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException | LinkageError unknown) {
      // Without the means to ask, trust the processors that have had the instruction from the
      // start.
      return System.getProperty("os.arch", "").equals("aarch64");
    }
  }
}
