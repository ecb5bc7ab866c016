// The kernels of this folder that JavaScript calls.
