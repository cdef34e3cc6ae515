package nsnetsat.internal.evaluation;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import nsnetsat.internal.io.AtomicFile;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.axis.LogarithmicAxis;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Estimates of ln(count) against the truth, as a PNG file. */
final class EstimatePlot {
  private static final int PIXELS = 640;
  // Okabe and Ito's colours, half transparent.
  private static final int[] COLOURS = {0x90E69F00, 0x900072B2, 0x90009E73, 0x90CC79A7};

  private EstimatePlot() {}

  static void write(List<CountEvaluation> evaluations, Path file) throws IOException {
    System.setProperty("java.awt.headless", "true");
    XYSeriesCollection points = new XYSeriesCollection();
    XYLineAndShapeRenderer dots = new XYLineAndShapeRenderer(false, true);
    double largest = 10;
    for (CountEvaluation evaluation : evaluations) {
      XYSeries series = new XYSeries(evaluation.method(), false);
      for (CountEvaluation.Trial trial : evaluation.trials()) {
        if (trial.lnCount() >= 0) {
          series.add(1 + trial.formula().lnCount(), 1 + trial.lnCount());
          largest = Math.max(largest, Math.max(trial.formula().lnCount(), trial.lnCount()));
        }
      }
      int index = points.getSeriesCount();
      dots.setSeriesShape(index, new Ellipse2D.Double(-2.5, -2.5, 5, 5));
      dots.setSeriesPaint(index, new Color(COLOURS[index % COLOURS.length], true));
      points.addSeries(series);
    }
    double end = 1.3 * largest;
    XYPlot plot = new XYPlot(points, axis("true", end), axis("estimated", end), dots);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    plot.addAnnotation(new XYLineAnnotation(1, 1, end, end, new BasicStroke(0.5f), Color.GRAY));
    JFreeChart chart = new JFreeChart(plot);
    chart.setBackgroundPaint(Color.WHITE);
    AtomicFile.write(file, out -> ChartUtils.writeChartAsPNG(out, chart, PIXELS, PIXELS));
  }

  /** Logarithmic once more, since ln(count) itself runs from 0 into the thousands. */
  private static LogarithmicAxis axis(String which, double end) {
    LogarithmicAxis axis = new LogarithmicAxis("1 + " + which + " ln(count)");
    axis.setRange(0.9, end);
    return axis;
  }
}
