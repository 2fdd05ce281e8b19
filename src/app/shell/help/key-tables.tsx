import { Fragment, type ReactNode } from 'react';
import { keyGroups } from './keys.ts';

export function KeyTables(): ReactNode {
  return Object.entries(keyGroups).map(([place, rows]) => (
    <Fragment key={place}>
      <h3>{place}</h3>
      <table className="key-table">
        <thead>
          <tr>
            <th scope="col">To</th>
            <th scope="col">Keys</th>
            <th scope="col">Mouse or touch</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(([action, keys, gesture]) => (
            <tr key={action}>
              <td>{action}</td>
              <td>
                {keys.map((key) => (
                  <Fragment key={key}>
                    <kbd>{key}</kbd>{' '}
                  </Fragment>
                ))}
              </td>
              <td>{gesture}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Fragment>
  ));
}
