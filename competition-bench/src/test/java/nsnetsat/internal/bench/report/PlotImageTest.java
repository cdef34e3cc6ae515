package nsnetsat.internal.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlotImageTest {
  @Test
  void aSolverWithOneSolvedRunShowsAboveTheLegend(@TempDir Path folder) throws IOException {
    Plot.Curve lone = new Plot.Curve("lone", "#ff0000", false, List.of(new double[] {1, 3}));
    Plot.Axis runs = new Plot.Axis("runs", false);
    Path file = folder.resolve("cactus.png");
    PlotImage.write(new Plot("cactus", "", runs, new Plot.Axis("s", true), List.of(lone)), file);

    BufferedImage image = ImageIO.read(file.toFile());
    int width = image.getWidth();
    assertThat(image.getRGB(0, 0, width, image.getHeight() * 3 / 4, null, 0, width))
        .contains(0xffff0000);
  }
}
