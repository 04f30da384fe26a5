// Half of a cycle.
extends "../errors/extends-cycle";
