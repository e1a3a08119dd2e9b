package org.shapeletmil.kernels.internal.compute;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * Multiply-add for plain loops. It is fused, as in the SIMD loops, so that both give the same bits;
 * but not on a processor without that instruction, where the JVM emulates it far too slowly.
 */
final class Fma {
  private static final boolean FUSED = SimdProvider.isUsable() || isInHardware();

  private Fma() {}

  static float apply(float a, float b, float c) {
    return FUSED ? Math.fma(a, b, c) : a * b + c;
  }

  private static boolean isInHardware() {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null && Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return false;
    }
  }
}
