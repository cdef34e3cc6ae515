package nsnetsat.internal.bench.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.io.IOException;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import nsnetsat.internal.io.AtomicFile;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.renderer.xy.XYStepRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jfree.data.general.DatasetUtils;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jspecify.annotations.Nullable;

/** A plot as a PNG file, for papers and READMEs. */
final class PlotImage {
  private static final int WIDTH = 1000;
  private static final int HEIGHT = 560;
  private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 16);
  private static final Color GRID = new Color(0xbbbbbb);
  private static final Stroke SOLID = new BasicStroke(2.5f);
  private static final Stroke DASHED =
      new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, new float[] {5, 4}, 0);

  private static final Stroke BAND =
      new BasicStroke(9, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);

  private PlotImage() {}

  static void write(Plot plot, Path file) throws IOException {
    XYSeriesCollection data = new XYSeriesCollection();
    XYStepRenderer renderer = new XYStepRenderer();
    // The step renderer draws no shapes, so a curve of one point would not show.
    XYLineAndShapeRenderer dots = new XYLineAndShapeRenderer(false, true);
    renderer.setLegendLine(new Line2D.Double(-14, 0, 14, 0));
    for (Plot.Curve curve : plot.curves()) {
      int index = data.getSeriesCount();
      // Keys must differ, and a solver may be named like the virtual best.
      XYSeries series = new XYSeries(index);
      curve.points().forEach(point -> series.add(point[0], point[1], false));
      data.addSeries(series);
      renderer.setSeriesPaint(index, Color.decode(curve.colour()));
      renderer.setSeriesStroke(
          index,
          switch (curve.style()) {
            case SOLID -> SOLID;
            case DASHED -> DASHED;
            case BAND -> BAND;
          });
      dots.setSeriesPaint(index, Color.decode(curve.colour()));
      double radius = curve.style() == Plot.Style.BAND ? 7 : 4;
      dots.setSeriesShape(index, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
      dots.setSeriesShapesVisible(index, curve.points().size() == 1);
    }
    renderer.setLegendItemLabelGenerator(
        (_, index) -> " " + plot.curves().get(index).name() + "   ");
    XYPlot area =
        new XYPlot(
            data,
            axis(plot.x(), DatasetUtils.findDomainBounds(data)),
            axis(plot.y(), DatasetUtils.findRangeBounds(data)),
            renderer);
    area.setFixedLegendItems(area.getLegendItems());
    area.setDataset(1, data);
    area.setRenderer(1, dots);
    // The virtual best comes last and is drawn first; the dots are drawn over all lines.
    area.setSeriesRenderingOrder(SeriesRenderingOrder.REVERSE);
    area.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    area.setDomainGridlinePaint(GRID);
    area.setRangeGridlinePaint(GRID);
    JFreeChart chart = new JFreeChart(null, TEXT, area, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(12, 4, 4, 36));
    chart.getLegend().setItemFont(TEXT);
    AtomicFile.write(file, out -> ChartUtils.writeChartAsPNG(out, chart, WIDTH, HEIGHT));
  }

  private static ValueAxis axis(Plot.Axis axis, @Nullable Range values) {
    DecimalFormat format =
        new DecimalFormat("#,##0.######", DecimalFormatSymbols.getInstance(Locale.ROOT));
    ValueAxis drawn;
    if (axis.logarithmic()) {
      LogAxis powers = new LogAxis(axis.label());
      powers.setNumberFormatOverride(format);
      powers.setTickUnit(new NumberTickUnit(1, format));
      if (values != null) {
        // Whole powers of ten, so that at least two ticks have labels.
        powers.setRange(
            Math.pow(10, Math.floor(Math.log10(values.getLowerBound()))),
            Math.pow(10, Math.floor(Math.log10(values.getUpperBound())) + 1));
      }
      drawn = powers;
    } else {
      NumberAxis linear = new NumberAxis(axis.label());
      linear.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
      drawn = linear;
    }
    drawn.setLabelFont(TEXT);
    drawn.setTickLabelFont(TEXT);
    return drawn;
  }
}
