// As much of Node's Buffer as wkx needs to read WKB: methods that it calls on plain bytes.
const views = new WeakMap();

function reader(getter, littleEndian) {
  return function (offset) {
    if (!views.has(this)) views.set(this, new DataView(this.buffer, this.byteOffset, this.length));
    return views.get(this)[getter](offset, littleEndian);
  };
}

export const Buffer = {
  isBuffer: () => false,
  prototype: {
    readInt8: reader('getInt8'),
    readUInt32LE: reader('getUint32', true),
    readUInt32BE: reader('getUint32', false),
    readDoubleLE: reader('getFloat64', true),
    readDoubleBE: reader('getFloat64', false),
  },
};
