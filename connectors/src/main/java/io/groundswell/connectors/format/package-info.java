/**
 * What every file format implements. A {@link io.groundswell.connectors.format.FileFormat} looks at the start of a file
 * and gives a {@link io.groundswell.connectors.format.Dialect}, which opens an {@link
 * io.groundswell.connectors.format.EventReader}. Nothing here or in the subpackages knows of files on disk, compression
 * or time order.
 *
 * <p>Imports run one way: {@code detection} uses the formats in {@code edges}, {@code graphs}, {@code documents}, {@code json} and {@code
 * records}. Among those, {@code documents} uses {@code json}, which uses {@code records}. Below them lie {@code profile}, {@code cells} and
 * {@code text}.
 */
@NullMarked
package io.groundswell.connectors.format;

import org.jspecify.annotations.NullMarked;
