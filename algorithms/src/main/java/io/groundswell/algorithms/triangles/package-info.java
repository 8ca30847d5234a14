/**
 * Triangle counts from a sample of edges of fixed size: TRIÈST (De Stefani, Epasto, Riondato and Upfal, 2016) and ThinkD
 * (Shin, Kim, Hooi and Faloutsos, 2018).
 */
@NullMarked
package io.groundswell.algorithms.triangles;

import org.jspecify.annotations.NullMarked;
