package io.polyeval.spectral.blocks;

import java.util.Arrays;

/** The strongly connected components of a directed graph, by Tarjan's search without recursion. */
final class StrongComponents {
  private StrongComponents() {}

  /**
   * Returns the component of each node, numbered from 0 so that no edge leads to a higher number.
   * The edges of node i lead to {@code targets[starts[i]..starts[i + 1] - 1]}.
   */
  static int[] of(int[] starts, int[] targets) {
    int size = starts.length - 1;
    int[] component = new int[size];
    Arrays.fill(component, -1);
    int[] arrival = new int[size];
    int[] earliest = new int[size];
    int[] nextEdge = Arrays.copyOf(starts, size);
    int[] path = new int[size];
    int[] waiting = new int[size];
    int waitingCount = 0;
    int time = 0;
    int components = 0;
    for (int root = 0; root < size; root++) {
      path[0] = root;
      for (int depth = arrival[root] == 0 ? 0 : -1; depth >= 0; ) {
        int node = path[depth];
        if (arrival[node] == 0) {
          arrival[node] = ++time;
          earliest[node] = time;
          waiting[waitingCount++] = node;
        }
        if (nextEdge[node] == starts[node + 1]) {
          if (earliest[node] == arrival[node]) {
            while (component[node] < 0) {
              component[waiting[--waitingCount]] = components;
            }
            components++;
          }
          depth--;
        } else if (arrival[targets[nextEdge[node]]] == 0) {
          path[++depth] = targets[nextEdge[node]]; // the edge is looked at again on the way back
        } else {
          int target = targets[nextEdge[node]++];
          if (component[target] < 0) {
            earliest[node] = Math.min(earliest[node], earliest[target]);
          }
        }
      }
    }
    return component;
  }
}
