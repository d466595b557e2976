/** Dense polynomials over finite rings: {@link io.polyeval.poly.Polynomials}. */
package io.polyeval.poly;
