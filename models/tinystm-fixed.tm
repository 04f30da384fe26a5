// TinySTM, repaired: a write extends the snapshot before it locks a newer stripe.
//
// Reads under its own locks are not checked, so a transaction needs whole stripes in its snapshot.
// The repair is not part of TinySTM; libitm-ml-wt does the same. Left out: what tinystm leaves out.
extends "tinystm";

void write_meets_newer(addr s) {
    extend();
}
