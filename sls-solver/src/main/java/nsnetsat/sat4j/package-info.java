/** The plug-in for programs that were written for Sat4j. */
@NullMarked
package nsnetsat.sat4j;

import org.jspecify.annotations.NullMarked;
