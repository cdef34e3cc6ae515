/**
 * Writes files whole or not at all, and puts the system's failures into words. It uses only {@code
 * control}.
 */
package nsnetsat.internal.io;
